package org.meshrig.protocol.olsr;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.meshrig.testing.Graphs;
import org.meshrig.topology.Reach;
import org.meshrig.topology.Topology;

class MprSelectorTest {
    @Property(seed = "1", tries = 100)
    void everyNodeTwoHopsAwayGetsItsCoverage(@ForAll long seed, @ForAll @IntRange(min = 1, max = 3) int coverage) {
        Topology graph = Graphs.random(25, 60, seed);
        int[] hops = Reach.hops(graph, 0);
        for (Set<Integer> relays : List.of(
                MprSelector.byCoverage(0, candidates(graph), coverage),
                MprSelector.byCost(0, candidates(graph), coverage))) {
            for (int node = 0; node < graph.size(); node++) {
                int[] providers = Arrays.stream(graph.neighbours(node))
                        .filter(via -> hops[via] == 1)
                        .toArray();
                if (hops[node] == 2) {
                    assertThat(Arrays.stream(providers).filter(relays::contains).count())
                            .isGreaterThanOrEqualTo(Math.min(coverage, providers.length));
                }
            }
        }
    }

    @Test
    void oneNeighbourThatReachesAllIsEnough() {
        Topology graph = Graphs.of("0-1 0-2 0-3 0-6 1-4 2-4 2-5 3-5");
        assertThat(MprSelector.byCoverage(0, candidates(graph), 1)).containsExactly(2);
        assertThat(MprSelector.byCost(0, candidates(graph), 7)).containsExactlyInAnyOrder(1, 2, 3);
    }

    private static List<MprSelector.Candidate> candidates(Topology graph) {
        return Arrays.stream(graph.neighbours(0))
                .mapToObj(node -> new MprSelector.Candidate(
                        node, Hello.WILL_DEFAULT, LinkQuality.UNIT_COST, Adjacency.ofHops(graph.neighbours(node))))
                .toList();
    }
}
