package org.meshrig.walk;

import org.jspecify.annotations.Nullable;
import org.meshrig.node.NodeObserver;

/** Every node's next hop to every destination. */
final class NextHopTable {
    private final int size;

    /** By destination, then by node, since a walk stays with one destination. One more than each next hop. */
    private final char[] @Nullable [] columns;

    NextHopTable(int size) {
        this.size = size;
        columns = new char[size][];
    }

    int get(int node, int destination) {
        char[] column = columns[destination];
        return column == null ? NodeObserver.NO_ROUTE : column[node] - 1;
    }

    void set(int node, int destination, int nextHop) {
        char[] column = columns[destination];
        if (column == null) {
            column = new char[size];
            columns[destination] = column;
        }
        column[node] = (char) (nextHop + 1);
    }

    void clear(int node) {
        for (char[] column : columns) {
            if (column != null) {
                column[node] = 0;
            }
        }
    }
}
