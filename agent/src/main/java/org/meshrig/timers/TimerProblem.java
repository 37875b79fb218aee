package org.meshrig.timers;

import java.util.function.IntPredicate;
import org.meshrig.protocol.Timers;
import org.meshrig.topology.Topology;
import org.meshrig.topology.centrality.Metric;

/**
 * What a policy works from.
 *
 * @param defaults the timers whose overhead a tuned policy must match
 * @param tcSenders the nodes that originate TCs; slowing any other saves nothing
 */
public record TimerProblem(
        Topology topology, Metric metric, Timers defaults, Validities validities, IntPredicate tcSenders) {
    /** For a protocol in which every node sends TCs, with OLSR's default timers. */
    public static TimerProblem of(Topology topology, Metric metric) {
        return of(topology, metric, Timers.DEFAULT, Validities.DEFAULT);
    }

    /** For a protocol in which every node sends TCs. */
    public static TimerProblem of(Topology topology, Metric metric, Timers defaults, Validities validities) {
        return new TimerProblem(topology, metric, defaults, validities, node -> true);
    }
}
