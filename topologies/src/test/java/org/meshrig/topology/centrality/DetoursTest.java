package org.meshrig.topology.centrality;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.meshrig.testing.Graphs;
import org.meshrig.topology.Reach;
import org.meshrig.topology.Topology;

class DetoursTest {
    private static double sum(Topology topology, int node, IntToDoubleFunction byArc) {
        return IntStream.range(topology.firstArc(node), topology.endArc(node))
                .mapToDouble(byArc)
                .sum();
    }

    /**
     * With node 0 of a ring of seven gone, its neighbour 1 has the routes 1 to 6, 2 to 6 and 1 to 5. For destination 6,
     * node 2 sends them back and node 3 does not; for destination 5, node 2 does not.
     */
    @Test
    void onARingOnlyTheLongestRouteIsMendedLocally() {
        Topology ring = Graphs.ring(7);
        Detours detours = Detours.of(ring, Metric.HOPS, node -> 1);
        assertThat(detours.announcedPairs(ring.arc(0, 1))).isEqualTo(2);
        assertThat(detours.localPairs(ring.arc(0, 1))).isEqualTo(1);
        assertThat(detours.relayedPairs(3)).isZero();
    }

    /**
     * On a ring of nine, three routes enter node 0 from 1 for node 8, and wait for 2 to tell 3. Each node is that relay
     * for one failure on either side.
     */
    @Test
    void aRelayCountsTheRoutesThatWaitForIt() {
        Detours detours = Detours.of(Graphs.ring(9), Metric.HOPS, node -> 1);
        assertThat(IntStream.range(0, 9).mapToDouble(detours::relayedPairs).toArray())
                .containsOnly(6);
    }

    @Property(seed = "61", tries = 60)
    void everyRecoverablePairIsMendedOneWayOrTheOther(@ForAll long seed, @ForAll Metric metric) {
        Topology graph = Graphs.random(18, 9, seed);
        IntToDoubleFunction weights = node -> 1 + node % 3;
        Detours detours = Detours.of(graph, metric, weights);
        Betweenness betweenness = Betweenness.of(graph, metric, weights);
        for (int node = 0; node < graph.size(); node++) {
            assertThat(sum(graph, node, detours::localPairs) + sum(graph, node, detours::announcedPairs))
                    .isCloseTo(betweenness.recoverablePairs(node), within(1e-3));
        }
    }

    @Property(seed = "62", tries = 40)
    void weightedBetweennessEqualsACountOverAllPairs(@ForAll long seed) {
        Topology graph = Graphs.random(12, 5, seed);
        IntToDoubleFunction weights = node -> 0.5 + node * node % 7;
        int size = graph.size();
        int[][] hops = IntStream.range(0, size)
                .mapToObj(node -> Reach.hops(graph, node))
                .toArray(int[][]::new);
        Betweenness betweenness = Betweenness.of(graph, Metric.HOPS, weights);
        for (int node = 0; node < size; node++) {
            double through = 0;
            double all = 0;
            for (int from = 0; from < size; from++) {
                for (int to = 0; to < size; to++) {
                    double pair = from == to ? 0 : weights.applyAsDouble(from) * weights.applyAsDouble(to);
                    all += pair;
                    if (hops[from][node] + hops[node][to] == hops[from][to]) {
                        through += pair
                                * paths(graph, hops[from], node)
                                * paths(graph, hops[node], to)
                                / paths(graph, hops[from], to);
                    }
                }
            }
            assertThat(betweenness.share(node)).isCloseTo(through / all, within(1e-12));
        }
    }

    private static double paths(Topology graph, int[] hops, int to) {
        return hops[to] == 0
                ? 1
                : Arrays.stream(graph.neighbours(to))
                        .filter(before -> hops[before] == hops[to] - 1)
                        .mapToDouble(before -> paths(graph, hops, before))
                        .sum();
    }
}
