package org.meshrig.timers;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.meshrig.topology.Topology;
import org.meshrig.topology.centrality.Betweenness;
import org.meshrig.topology.centrality.Metric;

/** The sums of pop-routing's equations 6 to 9, for checking plans. */
final class Plans {
    private Plans() {}

    static TimerPlan of(String policy, Topology graph) {
        return TimerPolicies.parse(policy).plan(TimerProblem.of(graph, Metric.HOPS));
    }

    /** As a share of the default timers' overhead. */
    static double helloOverhead(Topology graph, double[] hellos) {
        return IntStream.range(0, graph.size())
                        .mapToDouble(node -> graph.degree(node) / hellos[node])
                        .sum()
                / (graph.arcCount() / 2.0);
    }

    /** As a share of the overhead at the given period, when every message costs the same. */
    static double messageOverhead(double[] periods, double plain) {
        return Arrays.stream(periods).map(period -> plain / period).average().orElseThrow();
    }

    static double loss(Betweenness betweenness, double[] hellos, double[] tcs) {
        return IntStream.range(0, hellos.length)
                .mapToDouble(node -> betweenness.share(node) * (hellos[node] + tcs[node]))
                .sum();
    }
}
