package org.meshrig.backend;

import java.util.List;
import java.util.Map;
import org.meshrig.node.NodeSetup;
import org.meshrig.protocol.Forwarding;
import org.meshrig.protocol.Protocol;
import org.meshrig.protocol.Routing;
import org.meshrig.protocol.Settings;
import org.meshrig.protocol.Settling;
import org.meshrig.protocol.Timers;
import org.meshrig.random.Seeds;
import org.meshrig.timers.TimerPolicy;
import org.meshrig.timers.TimerProblem;
import org.meshrig.topology.Topology;
import org.meshrig.topology.centrality.Metric;
import org.meshrig.trace.Change;
import org.meshrig.trace.Script;

/**
 * What to start.
 *
 * @param initial turns "all nodes up, all links ideal" into the state at the start
 * @param timers one for each node
 * @param configurations one for each node, or none at all
 */
public record MeshPlan(
        Topology topology,
        List<Change> initial,
        Routing routing,
        Settings settings,
        List<Timers> timers,
        List<Map<String, String>> configurations,
        long seed) {

    /** Plans the timers on the mesh as it is at the start, and checks them. A node that is down then gets the defaults. */
    public static MeshPlan of(
            Script script, Routing routing, Settings settings, TimerPolicy policy, Metric metric, long seed) {
        Topology topology = script.topology();
        Topology start = script.initialState().liveGraph();
        Timers defaults = routing.defaultTimers(settings);
        List<Timers> timers = policy.plan(new TimerProblem(start, metric, defaults, routing.tcSenders(start, settings)))
                .timers();
        timers.stream().distinct().forEach(each -> routing.check(settings, each));
        return new MeshPlan(
                topology,
                script.initial(),
                routing,
                settings,
                timers,
                routing.configure(topology, settings, seed),
                seed);
    }

    /** The same nodes, configured the same way, for another run. */
    public MeshPlan restarted(List<Change> otherInitial, long otherSeed) {
        return new MeshPlan(topology, otherInitial, routing, settings, timers, configurations, otherSeed);
    }

    public Forwarding forwarding() {
        return routing.forwarding(settings);
    }

    public Settling settling() {
        return routing.settling(
                settings, timers.stream().reduce(Timers::slowest).orElse(Timers.DEFAULT));
    }

    /** For an agent that has been started this many times before. The routing must be a {@link Protocol}. */
    public NodeSetup setup(int node, int earlierStarts) {
        Map<String, String> configuration = configurations.isEmpty() ? Map.of() : configurations.get(node);
        return new NodeSetup(
                node,
                (Protocol) routing,
                settings,
                timers.get(node),
                configuration,
                Seeds.derive(seed, "node", node, earlierStarts));
    }
}
