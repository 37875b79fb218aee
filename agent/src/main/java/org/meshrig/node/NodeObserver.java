package org.meshrig.node;

import org.jspecify.annotations.Nullable;

/** Told of every change to what nodes publish. */
public interface NodeObserver {
    /** As a next hop: there is no route. */
    int NO_ROUTE = -1;

    void onNextHop(int node, int destination, int nextHop);

    /** A null value removes the entry. */
    void onEntry(int node, int table, long key, long @Nullable [] value);

    void onCondition(int node, String condition, boolean holds);

    void onProbeDelivered(int probeId, int hops);
}
