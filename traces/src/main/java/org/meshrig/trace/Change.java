package org.meshrig.trace;

/** One change to the true mesh. Nodes are the numbers of the script's topology. */
public sealed interface Change {
    /** The node crashes: its links are cut, it says no goodbye, and its state is gone. */
    record NodeDown(int node) implements Change {}

    /** The node starts with empty state. Its links are as their own conditions say. */
    record NodeUp(int node) implements Change {}

    /** One direction of a link takes a new condition. */
    record LinkSet(int from, int to, LinkCondition condition) implements Change {}
}
