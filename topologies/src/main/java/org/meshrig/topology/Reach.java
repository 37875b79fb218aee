package org.meshrig.topology;

import java.util.Arrays;
import java.util.function.IntPredicate;

/** Breadth-first searches over the part of a topology that two filters leave. */
public final class Reach {
    /** The distance or component of a node that cannot be reached. */
    public static final int NONE = -1;

    private Reach() {}

    /** For each accepted node, the lowest node of its component. The arc filter must treat both directions alike. */
    public static int[] components(Topology topology, IntPredicate nodes, IntPredicate arcs) {
        int[] hops = unreached(topology);
        int[] components = unreached(topology);
        int[] queue = new int[topology.size()];
        for (int start = 0; start < hops.length; start++) {
            if (hops[start] == NONE && nodes.test(start)) {
                int reached = search(topology, start, nodes, arcs, hops, queue);
                for (int i = 0; i < reached; i++) {
                    components[queue[i]] = start;
                }
            }
        }
        return components;
    }

    /** The fewest hops from the source to each node. */
    public static int[] hops(Topology topology, int source) {
        return hops(topology, source, node -> true, arc -> true);
    }

    public static int[] hops(Topology topology, int source, IntPredicate nodes, IntPredicate arcs) {
        int[] hops = unreached(topology);
        search(topology, source, nodes, arcs, hops, new int[topology.size()]);
        return hops;
    }

    private static int search(
            Topology topology, int start, IntPredicate nodes, IntPredicate arcs, int[] hops, int[] queue) {
        int reached = 0;
        hops[start] = 0;
        queue[reached++] = start;
        for (int next = 0; next < reached; next++) {
            int node = queue[next];
            for (int arc = topology.firstArc(node); arc < topology.endArc(node); arc++) {
                int target = topology.target(arc);
                if (hops[target] == NONE && nodes.test(target) && arcs.test(arc)) {
                    hops[target] = hops[node] + 1;
                    queue[reached++] = target;
                }
            }
        }
        return reached;
    }

    private static int[] unreached(Topology topology) {
        int[] values = new int[topology.size()];
        Arrays.fill(values, NONE);
        return values;
    }
}
