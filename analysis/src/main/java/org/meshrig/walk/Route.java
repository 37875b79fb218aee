package org.meshrig.walk;

import java.util.List;

/**
 * The walk from one source towards one destination.
 *
 * @param nodes every node met, lookups included; a loop's list ends on a node that it has met before
 * @param hops the links that the data crossed, lookups aside
 * @param nextHop where the last node sent the packet in vain, or -1
 */
public record Route(Outcome outcome, List<Integer> nodes, int hops, int nextHop) {
    /** How a walk ends. */
    public enum Outcome {
        GOOD,
        LOOP,
        NO_ENTRY,
        DEAD_NODE,
        DEAD_LINK
    }
}
