package org.meshrig.topology.centrality;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jgrapht.Graph;
import org.jgrapht.GraphPath;
import org.jgrapht.alg.scoring.BetweennessCentrality;
import org.jgrapht.alg.shortestpath.AllDirectedPaths;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleDirectedWeightedGraph;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meshrig.testing.Graphs;
import org.meshrig.testing.SharedData;
import org.meshrig.topology.Link;
import org.meshrig.topology.Reach;
import org.meshrig.topology.Topology;
import org.meshrig.topology.io.TopologyFiles;

class BetweennessTest {
    @Property(seed = "1", tries = 60)
    void equalsPlainBrandesOnRandomWeightedGraphs(@ForAll long seed, @ForAll Metric metric) {
        Topology topology =
                Graphs.random(40, new Random(seed).nextInt(30), seed).restrictedTo(node -> node % 13 != 5);
        Map<Integer, Double> interior = new BetweennessCentrality<>(directed(topology, metric), false).getScores();
        Betweenness betweenness = Betweenness.of(topology, metric);
        int size = topology.size();
        for (int node = 0; node < size; node++) {
            long others = Arrays.stream(Reach.hops(topology, node))
                    .filter(hops -> hops > 0)
                    .count();
            assertThat(betweenness.share(node))
                    .isCloseTo((interior.get(node) + 2 * others) / size / (size - 1), within(1e-12));
        }
    }

    @Property(seed = "2", tries = 30)
    void recoverablePairsEqualACountOverAllPaths(@ForAll long seed, @ForAll Metric metric) {
        Topology topology = Graphs.random(9, 4, seed);
        double[] expected = new double[topology.size()];
        double[][] onLinks = new double[9][9];
        AllDirectedPaths<Integer, DefaultWeightedEdge> search = new AllDirectedPaths<>(directed(topology, metric));
        for (int pair = 0; pair < 81; pair++) {
            List<GraphPath<Integer, DefaultWeightedEdge>> all = search.getAllPaths(pair / 9, pair % 9, true, null);
            double least = all.stream().mapToDouble(GraphPath::getWeight).min().orElseThrow();
            var shortest =
                    all.stream().filter(path -> path.getWeight() == least).toList();
            shortest.forEach(path -> path.getEdgeList().stream()
                    .filter(edge ->
                            all.stream().anyMatch(other -> !other.getEdgeList().contains(edge)))
                    .forEach(edge ->
                            onLinks[path.getGraph().getEdgeSource(edge)][
                                    path.getGraph().getEdgeTarget(edge)] += 1.0 / shortest.size()));
            shortest.forEach(path -> path.getVertexList().stream()
                    .filter(node -> all.stream()
                            .anyMatch(other -> !other.getVertexList().contains(node)))
                    .forEach(node -> expected[node] += 1.0 / shortest.size()));
        }
        Betweenness betweenness = Betweenness.of(topology, metric);
        for (Link link : topology.links()) {
            assertThat(betweenness.recoverablePairs(link))
                    .isCloseTo(
                            onLinks[link.source()][link.target()] + onLinks[link.target()][link.source()],
                            within(1e-9));
        }
        for (int node = 0; node < expected.length; node++) {
            assertThat(betweenness.recoverablePairs(node)).isCloseTo(expected[node], within(1e-9));
        }
    }

    @ParameterizedTest
    @CsvSource({"topologies/ninux-126.edges,48", "traces/ffwien-2014/000.edges,96", "traces/ffgraz-2014/000.edges,43"})
    void realNetworksHaveTheirKnownFailureSets(String file, int size) {
        assertThat(Betweenness.of(TopologyFiles.read(SharedData.path("data/" + file)), Metric.HOPS)
                        .failureSet())
                .hasSize(size);
    }

    private static Graph<Integer, DefaultWeightedEdge> directed(Topology topology, Metric metric) {
        Graph<Integer, DefaultWeightedEdge> graph = new SimpleDirectedWeightedGraph<>(DefaultWeightedEdge.class);
        IntStream.range(0, topology.size()).forEach(graph::addVertex);
        for (Link link : topology.links()) {
            double cost = metric == Metric.HOPS ? 1 : link.forward().cost();
            graph.setEdgeWeight(graph.addEdge(link.source(), link.target()), cost);
            graph.setEdgeWeight(graph.addEdge(link.target(), link.source()), cost);
        }
        return graph;
    }
}
