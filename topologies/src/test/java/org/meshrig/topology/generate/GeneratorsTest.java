package org.meshrig.topology.generate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meshrig.testing.Graphs;
import org.meshrig.testing.SharedData;
import org.meshrig.topology.Position;
import org.meshrig.topology.Reach;
import org.meshrig.topology.Topology;
import org.meshrig.topology.io.TopologyFiles;

class GeneratorsTest {
    @Test
    void shapesHaveTheirTextbookDistances() {
        assertThat(Reach.hops(Shapes.line(5), 0)).containsExactly(0, 1, 2, 3, 4);
        assertThat(Reach.hops(Shapes.ring(5), 0)).containsExactly(0, 1, 2, 2, 1);
        assertThat(Reach.hops(Shapes.star(4), 1)).containsExactly(1, 0, 2, 2);
        assertThat(Reach.hops(Shapes.grid(3, 2), 0)).containsExactly(0, 1, 2, 1, 2, 3);
        assertThat(Reach.hops(Shapes.torus(4, 3), 0)).containsExactly(0, 1, 2, 1, 1, 2, 3, 2, 1, 2, 3, 2);
        assertThat(Shapes.torus(25, 25).links()).hasSize(2 * 625);
        assertThat(Shapes.grid(3, 2).position(5)).contains(new Position(2, 1));
    }

    @Property(tries = 20, seed = "3")
    void geometricLinksAreJustThePairsWithinTheRadius(
            @ForAll long seed, @ForAll @IntRange(min = 5, max = 150) int percent) {
        Topology graph = RandomGraphs.geometric(40, percent / 100.0, false, seed);
        for (int one = 0; one < 40; one++) {
            for (int other = 0; other < one; other++) {
                assertThat(graph.arc(one, other) >= 0).isEqualTo(distance(graph, one, other) <= percent / 100.0);
            }
        }
    }

    @Test
    void randomGraphsHaveTheMeanDegreeAskedFor() {
        assertThat(meanDegree(seed -> RandomGraphs.geometricWithDegree(100, 12, false, seed)))
                .isCloseTo(12, withinPercentage(3));
        assertThat(meanDegree(seed -> RandomGraphs.erdosRenyi(100, 0.1, false, seed)))
                .isCloseTo(9.9, withinPercentage(3));
        assertThat(RandomGraphs.barabasiAlbert(100, 2, 1).links()).hasSize(3 + 97 * 2);
    }

    @Property(tries = 10, seed = "4")
    void connectedGraphsAreConnectedAndRepeatBySeed(@ForAll long seed) {
        List<LongFunction<Topology>> models = List.of(
                each -> RandomGraphs.geometricWithDegree(40, 6, true, each),
                each -> RandomGraphs.erdosRenyi(40, 0.08, true, each),
                each -> RandomGraphs.barabasiAlbert(40, 1, each),
                each -> CommunityMesh.generate(Community.FFWIEN, 40, each));
        for (LongFunction<Topology> model : models) {
            Topology graph = model.apply(seed);
            assertThat(graph.components()).hasSize(40).containsOnly(0);
            assertThat(graph).isEqualTo(model.apply(seed)).isNotEqualTo(model.apply(seed + 1));
        }
    }

    @Test
    void refusesWhatCannotBeMade() {
        assertThatThrownBy(() -> RandomGraphs.erdosRenyi(20, 0, true, 1)).hasMessageContaining("was connected");
        assertThatThrownBy(() -> RandomGraphs.geometric(60_000, 0.5, false, 1))
                .hasMessageContaining("the limit is 1000000");
        assertThatThrownBy(() -> Shapes.grid(60_000, 60_000)).hasMessageContaining("65000");
        assertThatThrownBy(() -> Shapes.ring(2)).hasMessageContaining("from 3");
    }

    /** The model aims at the degrees and ETX. The hop count is not aimed at, so it shows that the shape follows. */
    @ParameterizedTest
    @CsvSource({
        "NINUX, topologies/ninux-126.edges",
        "FFGRAZ, traces/ffgraz-2014/000.edges",
        "FFWIEN, traces/ffwien-2014/000.edges"
    })
    void communityMeshesResembleTheRealOnes(Community like, String file) {
        Topology real = TopologyFiles.read(SharedData.path("data/" + file));
        List<Topology> made = LongStream.rangeClosed(1, 10)
                .mapToObj(seed -> CommunityMesh.generate(like, like.nodes(), seed))
                .toList();
        Map<ToDoubleFunction<Topology>, Integer> tolerances = Map.of(
                Topology::size,
                0,
                graph -> graph.links().size(),
                3,
                graph -> degrees(graph).filter(degree -> degree == 1).count(),
                3,
                graph -> degrees(graph).map(degree -> degree * degree).sum(),
                6,
                graph -> graph.links().stream()
                        .mapToDouble(link -> link.forward().cost())
                        .average()
                        .orElseThrow(),
                8,
                graph -> graph.links().stream()
                        .filter(link -> link.forward().cost() == 1)
                        .count(),
                10,
                graph -> IntStream.range(0, graph.size())
                        .flatMap(node -> Arrays.stream(Reach.hops(graph, node)))
                        .sum(),
                20);
        tolerances.forEach((measure, percent) -> assertThat(
                        made.stream().mapToDouble(measure).average().orElseThrow())
                .isCloseTo(measure.applyAsDouble(real), withinPercentage(percent)));
    }

    @Test
    void aLayoutPutsLinkedNodesNearEachOtherAndNoTwoTogether() {
        Topology bare = Graphs.random(60, 10, 1);
        Topology placed = Layout.complete(bare, 1);

        assertThat(placed.links()).isEqualTo(bare.links());
        assertThat(placed).isEqualTo(Layout.complete(bare, 1));
        assertThat(IntStream.range(0, 60).mapToObj(placed::position)).doesNotHaveDuplicates();
        double linked = placed.links().stream()
                .mapToDouble(link -> distance(placed, link.source(), link.target()))
                .average()
                .orElseThrow();
        double any = IntStream.range(0, 3600)
                .mapToDouble(pair -> distance(placed, pair / 60, pair % 60))
                .average()
                .orElseThrow();
        assertThat(linked).isLessThan(any / 3);
    }

    @Test
    void aLayoutKeepsKnownPositions() {
        Topology partly =
                Shapes.line(11).toBuilder().link("10", "11").node("12").build();
        Topology placed = Layout.complete(partly, 1);

        assertThat(placed.position(10)).contains(new Position(10, 0));
        assertThat(distance(placed, 10, 11)).isStrictlyBetween(0.0, 0.15);
        assertThat(placed.position(12)).isPresent();
    }

    private static IntStream degrees(Topology graph) {
        return IntStream.range(0, graph.size()).map(graph::degree);
    }

    private static double meanDegree(LongFunction<Topology> model) {
        return LongStream.range(0, 30)
                .mapToObj(model)
                .flatMapToInt(GeneratorsTest::degrees)
                .average()
                .orElseThrow();
    }

    private static double distance(Topology graph, int one, int other) {
        Position here = graph.position(one).orElseThrow();
        Position there = graph.position(other).orElseThrow();
        return Math.hypot(here.x() - there.x(), here.y() - there.y());
    }
}
