package org.meshrig.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.meshrig.testing.Graphs;

class TopologyTest {
    @Test
    void numbersNodesInNaturalOrderWhateverTheOrderOfLinks() {
        Topology topology = Graphs.of("n10-n2 n2-a n02-a");
        assertThat(topology.ids()).containsExactly("a", "n02", "n2", "n10");
        assertThat(topology).isEqualTo(Graphs.of("a-n02 a-n2 n2-n10"));
    }

    @Test
    void keepsACostForEachDirection() {
        Topology topology = Topology.builder()
                .link("b", "a", Quality.ofEtx(4), Quality.ofEtx(1))
                .build();
        assertThat(topology.quality(topology.arc(1, 0))).isEqualTo(new Quality(4, 0.5));
        assertThat(topology.links()).containsExactly(new Link(0, 1, Quality.PERFECT, new Quality(4, 0.5)));
    }

    @Test
    void findsComponentsAndDistances() {
        Topology topology = Graphs.of("0-1 1-2 3-4");
        assertThat(topology.components()).containsExactly(0, 0, 0, 3, 3);
        assertThat(Reach.hops(topology, 2)).containsExactly(2, 1, 0, -1, -1);
        assertThat(topology.restrictedTo(node -> node > 2)).isEqualTo(Graphs.of("3-4"));
    }

    @Test
    void suggestsTheNearestNode() {
        assertThatThrownBy(() -> Graphs.of("north-south").node("nroth"))
                .hasMessageContaining("Did you mean \"north\"?");
    }
}
