package org.meshrig.cli;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.meshrig.timers.TimerPlan;
import org.meshrig.timers.TimerPolicies;
import org.meshrig.timers.TimerProblem;
import org.meshrig.topology.Topology;
import org.meshrig.topology.centrality.Betweenness;
import org.meshrig.topology.centrality.Metric;
import org.meshrig.topology.io.TopologyFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code meshrig timers}. */
@Command
final class TimersCommand implements Runnable {
    @Parameters(paramLabel = "FILE", description = "The topology, in any known format.")
    private Path file;

    @Option(names = "--policy", paramLabel = "POLICY", description = "As --timers of meshrig run. Default: pop.")
    private String policy = "pop";

    @Option(names = "--metric", paramLabel = "hops|etx", description = "What makes a path short. Default: hops.")
    private String metric = "hops";

    @Mixin
    private ReadFlags reading;

    @Mixin
    private Output output;

    private record Listing(
            int nodes, int links, double helloLossReduction, double tcLossReduction, List<NodeTimers> timers) {}

    private record NodeTimers(String id, double betweenness, double hello, double tc) {}

    @Override
    public void run() {
        Topology topology = TopologyFiles.read(file, reading.options(), output::warn);
        TimerProblem problem = TimerProblem.of(topology, Metric.named(metric));
        TimerPlan plan = TimerPolicies.parse(policy).plan(problem);
        Betweenness betweenness = Betweenness.of(topology, problem.metric());
        Listing listing = new Listing(
                topology.size(),
                topology.links().size(),
                plan.helloLossReduction(betweenness, problem.defaults()),
                plan.tcLossReduction(betweenness, problem.defaults()),
                Arrays.stream(betweenness.ranking())
                        .mapToObj(node -> new NodeTimers(
                                topology.id(node),
                                betweenness.share(node),
                                plan.helloSeconds(node),
                                plan.tcSeconds(node)))
                        .toList());
        if (output.json()) {
            output.printJson(listing);
            return;
        }
        TextTable table = new TextTable().row("id", "betweenness", "hello", "tc");
        listing.timers.forEach(node -> table.row(node.id, node.betweenness, node.hello, node.tc));
        table.print(output.out());
        output.out()
                .println("# Theoretical loss reduction: " + TextTable.cell(listing.helloLossReduction) + " for HELLO, "
                        + TextTable.cell(listing.tcLossReduction) + " for TC");
    }
}
