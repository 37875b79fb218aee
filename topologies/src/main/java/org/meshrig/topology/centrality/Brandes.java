package org.meshrig.topology.centrality;

import java.util.Arrays;
import org.meshrig.topology.LongHeap;
import org.meshrig.topology.Topology;

/** Brandes's algorithm (2001) on one block at a time, with weighted nodes. */
final class Brandes {
    private static final int NODE_BITS = 16;
    private static final double LONGEST_PATH = 0x1p46;
    private static final double FINEST_SCALE = 1e9;

    private final Topology topology;
    private final Metric metric;

    /** Costs become whole numbers, so that paths such as 0.1 + 0.2 and 0.3 tie exactly. */
    private final double scale;

    /** One more than each node's index in the present block. */
    private final int[] places;

    private final int[] firstArcs;
    private final int[] targets;
    private final int[] arcs;
    private final long[] costs;
    private final long[] distances;
    private final double[] paths;
    private final double[] dependencies;
    private final int[] order;
    private final int[] tightFrom;
    private final int[] tightArcs;
    private final LongHeap heap = new LongHeap();

    Brandes(Topology topology, Metric metric) {
        this.topology = topology;
        this.metric = metric;
        int size = topology.size();
        double total = 0;
        for (int arc = 0; arc < topology.arcCount(); arc++) {
            total += topology.quality(arc).cost();
        }
        scale = Math.min(FINEST_SCALE, Math.pow(10, Math.floor(Math.log10(LONGEST_PATH / total))));
        places = new int[size];
        firstArcs = new int[size + 1];
        targets = new int[topology.arcCount()];
        arcs = new int[targets.length];
        costs = new long[targets.length];
        tightFrom = new int[targets.length];
        tightArcs = new int[targets.length];
        distances = new long[size];
        paths = new double[size];
        dependencies = new double[size];
        order = new int[size];
    }

    /**
     * Adds to each node the pairs whose shortest paths pass it between two other nodes of the block, and to each arc
     * the pairs whose paths take it. A block of two nodes is a bridge, which has no way around, and adds nothing.
     */
    void addInteriorPaths(Block block, double[] totals, double[] arcTotals) {
        int size = block.size();
        if (size < 3) {
            return;
        }
        load(block);
        for (int source = 0; source < size; source++) {
            Arrays.fill(distances, 0, size, Long.MAX_VALUE);
            Arrays.fill(dependencies, 0, size, 0);
            distances[source] = 0;
            paths[source] = 1;
            int tight = metric == Metric.HOPS ? searchByHops(source) : searchByCost(source);
            while (--tight >= 0) {
                int from = tightFrom[tight];
                int to = targets[tightArcs[tight]];
                double share = paths[from] / paths[to] * (block.weight(to) + dependencies[to]);
                dependencies[from] += share;
                arcTotals[arcs[tightArcs[tight]]] += block.weight(source) * share;
            }
            dependencies[source] = 0;
            for (int i = 0; i < size; i++) {
                totals[block.node(i)] += block.weight(source) * dependencies[i];
            }
        }
    }

    private void load(Block block) {
        for (int i = 0; i < block.size(); i++) {
            places[block.node(i)] = i + 1;
        }
        int count = 0;
        for (int i = 0; i < block.size(); i++) {
            for (int arc = topology.firstArc(block.node(i)); arc < topology.endArc(block.node(i)); arc++) {
                if (places[topology.target(arc)] > 0) {
                    targets[count] = places[topology.target(arc)] - 1;
                    arcs[count] = arc;
                    costs[count++] =
                            Math.max(1, Math.round(topology.quality(arc).cost() * scale));
                }
            }
            firstArcs[i + 1] = count;
        }
        for (int i = 0; i < block.size(); i++) {
            places[block.node(i)] = 0;
        }
    }

    /** Counts paths, and lists the arcs on shortest paths by the distance of their start. Returns how many. */
    private int searchByHops(int source) {
        int tight = 0;
        int reached = 0;
        order[reached++] = source;
        for (int next = 0; next < reached; next++) {
            int node = order[next];
            long distance = distances[node] + 1;
            for (int arc = firstArcs[node]; arc < firstArcs[node + 1]; arc++) {
                int target = targets[arc];
                if (distances[target] > distance) {
                    distances[target] = distance;
                    paths[target] = 0;
                    order[reached++] = target;
                }
                if (distances[target] == distance) {
                    paths[target] += paths[node];
                    tightFrom[tight] = node;
                    tightArcs[tight++] = arc;
                }
            }
        }
        return tight;
    }

    /** As {@link #searchByHops}. An arc that seems tight may be beaten later, so the list is sifted at the end. */
    private int searchByCost(int source) {
        int candidates = 0;
        heap.add(source);
        while (!heap.isEmpty()) {
            long entry = heap.poll();
            int node = (int) (entry & ((1 << NODE_BITS) - 1));
            if (entry >> NODE_BITS != distances[node]) {
                continue;
            }
            for (int arc = firstArcs[node]; arc < firstArcs[node + 1]; arc++) {
                int target = targets[arc];
                long distance = distances[node] + costs[arc];
                if (distance < distances[target]) {
                    distances[target] = distance;
                    paths[target] = 0;
                    heap.add(distance << NODE_BITS | target);
                }
                if (distance == distances[target]) {
                    paths[target] += paths[node];
                    tightFrom[candidates] = node;
                    tightArcs[candidates++] = arc;
                }
            }
        }
        int tight = 0;
        for (int i = 0; i < candidates; i++) {
            int arc = tightArcs[i];
            if (distances[tightFrom[i]] + costs[arc] == distances[targets[arc]]) {
                tightFrom[tight] = tightFrom[i];
                tightArcs[tight++] = arc;
            }
        }
        return tight;
    }
}
