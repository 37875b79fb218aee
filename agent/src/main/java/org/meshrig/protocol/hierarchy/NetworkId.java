package org.meshrig.protocol.hierarchy;

import java.util.random.RandomGenerator;

/**
 * The name of a connected network (section 4.3). While a new name spreads, nodes still answer to the former one, so
 * that renaming breaks no route.
 *
 * @param id the seniority of the node that chose it, and 32 random bits
 * @param former 0 if there is none
 */
record NetworkId(long id, long former) {
    static final NetworkId NONE = new NetworkId(0, 0);

    static long draw(int seniority, RandomGenerator random) {
        return (long) seniority << Integer.SIZE | random.nextLong(1, 1L << Integer.SIZE);
    }

    int owner() {
        return (int) (id >>> Integer.SIZE);
    }

    boolean answersTo(long name) {
        return name != 0 && (name == id || name == former);
    }

    boolean sameNetwork(NetworkId other) {
        return answersTo(other.id) || answersTo(other.former);
    }

    /** Whether the other is a newer name for this network. Of two rival new names the lower wins. */
    boolean isRenamedBy(NetworkId other) {
        return other.former != 0 && (other.former == id || (other.former == former && other.id < id));
    }
}
