package org.meshrig.study;

import java.util.List;
import org.meshrig.node.Totals;
import org.meshrig.protocol.Packet;
import org.meshrig.protocol.Router;
import org.meshrig.trace.Change;
import org.meshrig.walk.ObservedMesh;

/** A simulated mesh that a study or a test drives step by step. A router that throws fails the call that ran it. */
public interface Testbed {
    /** Microseconds since the cold start. */
    long now();

    void advance(long micros);

    /** Takes effect at once. */
    void apply(Change... changes);

    /** Runs until no route has been bad for the protocol's quiet time, and says whether that came within the limit. */
    boolean settle();

    /** Sends a probe between each pair of source and destination, waits for them, and gives each one's hops or -1. */
    int[] probe(List<int[]> pairs);

    ObservedMesh observed();

    /** Since the cold start. */
    Totals totals();

    /** A live node's router, for checking invariants from outside. */
    Router router(int node);

    /** Shows the listener each control packet from now on, as it is sent. */
    void tap(Transmissions listener);

    /** Hands bytes to a live node as if a neighbour had sent them. */
    void inject(int node, int neighbour, byte[] bytes);

    /** Told of packets as they are sent. */
    interface Transmissions {
        /** The receiver is -1 for a broadcast. */
        void onTransmit(long timeMicros, int sender, int receiver, Packet packet);
    }
}
