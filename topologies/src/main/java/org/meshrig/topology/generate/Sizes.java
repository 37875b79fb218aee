package org.meshrig.topology.generate;

import org.meshrig.input.InputException;
import org.meshrig.topology.Topology;

/** Refuses a graph that could not be read back, before any time is spent on it. */
final class Sizes {
    private static final int MAX_LINKS = 1_000_000;

    private Sizes() {}

    static void require(String what, long count, int fewest) {
        if (count < fewest || count > Topology.MAX_NODES) {
            throw new InputException(what + " must be from " + fewest + " to " + Topology.MAX_NODES + ", not " + count);
        }
    }

    static void requireLinks(double expected) {
        if (expected > MAX_LINKS) {
            throw new InputException("this would make about " + Math.round(expected) + " links, and the limit is "
                    + MAX_LINKS + ". Ask for a smaller or sparser graph");
        }
    }
}
