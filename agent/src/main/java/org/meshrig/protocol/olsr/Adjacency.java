package org.meshrig.protocol.olsr;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** The immutable links of one node, sorted by neighbour. Messages and every receiver's tables share one instance. */
final class Adjacency {
    static final Adjacency NONE = ofHops(new int[0]);

    private final int[] nodes;
    private final int[] qualities;
    private final int[] costs;

    private Adjacency(int[] nodes, int[] qualities) {
        this.nodes = nodes;
        this.qualities = qualities;
        costs = new int[nodes.length];
        Arrays.setAll(costs, i -> LinkQuality.cost(qualities[i]));
    }

    /** Takes over both arrays. The nodes rise strictly; a quality is as {@link LinkQuality#pair} gives it. */
    static Adjacency of(int[] nodes, int[] qualities) {
        return new Adjacency(nodes, qualities);
    }

    static Adjacency ofHops(int[] nodes) {
        int[] qualities = new int[nodes.length];
        Arrays.fill(qualities, LinkQuality.PERFECT);
        return new Adjacency(nodes, qualities);
    }

    int size() {
        return nodes.length;
    }

    int node(int index) {
        return nodes[index];
    }

    int quality(int index) {
        return qualities[index];
    }

    int cost(int index) {
        return costs[index];
    }

    /** Negative if there is no link to the node. */
    int indexOf(int node) {
        return indexIn(nodes, node);
    }

    /** A search without branches to mispredict. Negative if the sorted array lacks the node. */
    static int indexIn(int[] sorted, int node) {
        int base = 0;
        for (int left = sorted.length; left > 1; left -= left >> 1) {
            base += (left >> 1) & ~((node - sorted[base + (left >> 1)]) >> 31);
        }
        return base < sorted.length && sorted[base] == node ? base : -1;
    }

    /** {@link LinkQuality#BROKEN} if there is no link to the node. */
    int costTo(int node) {
        int index = indexOf(node);
        return index < 0 ? LinkQuality.BROKEN : costs[index];
    }

    /** The links at the accepted indices. */
    Adjacency filter(IntPredicate accepted) {
        int[] keptNodes = new int[nodes.length];
        int[] keptQualities = new int[nodes.length];
        int kept = 0;
        for (int i = 0; i < nodes.length; i++) {
            if (accepted.test(i)) {
                keptNodes[kept] = nodes[i];
                keptQualities[kept++] = qualities[i];
            }
        }
        return kept == nodes.length ? this : of(Arrays.copyOf(keptNodes, kept), Arrays.copyOf(keptQualities, kept));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other
                || (other instanceof Adjacency that
                        && Arrays.equals(nodes, that.nodes)
                        && Arrays.equals(qualities, that.qualities));
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(nodes);
    }
}
