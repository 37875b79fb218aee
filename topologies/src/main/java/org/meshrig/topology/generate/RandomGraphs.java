package org.meshrig.topology.generate;

import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.jgrapht.Graph;
import org.jgrapht.generate.BarabasiAlbertGraphGenerator;
import org.jgrapht.generate.GnpRandomGraphGenerator;
import org.jgrapht.generate.GraphGenerator;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.SimpleGraph;
import org.jgrapht.util.SupplierUtil;
import org.meshrig.input.InputException;
import org.meshrig.random.Seeds;
import org.meshrig.topology.Position;
import org.meshrig.topology.Topology;

/**
 * The classic random graphs, with perfect links. Where a connected graph is asked for, graphs are drawn until one is,
 * so the result follows the model on that condition and has all its nodes.
 */
public final class RandomGraphs {
    private static final int MOST_DRAWS = 1000;
    private static final long MOST_WORK = 2_000_000_000;

    private RandomGraphs() {}

    /** Each pair of nodes is linked with the given probability. */
    public static Topology erdosRenyi(int nodes, double probability, boolean connected, long seed) {
        Sizes.require("the nodes", nodes, 1);
        if (!(probability >= 0 && probability <= 1)) {
            throw new InputException("the probability of a link must be from 0 to 1, not " + probability
                    + ". A mean degree must be below the number of nodes");
        }
        Sizes.requireLinks(probability * nodes * (nodes - 1) / 2);
        return draw(nodes, connected, seed, each -> run(new GnpRandomGraphGenerator<>(nodes, probability, each)));
    }

    /** Starts from a clique of {@code links} + 1 nodes. Each further node links to that many, by their degree. */
    public static Topology barabasiAlbert(int nodes, int links, long seed) {
        Sizes.require("the links of a new node", links, 1);
        Sizes.require("the nodes", nodes, links + 1);
        Sizes.requireLinks((double) nodes * links);
        return run(new BarabasiAlbertGraphGenerator<>(links + 1, links, nodes, Seeds.derive(seed, "graph")));
    }

    /** Nodes lie uniformly in the unit square, and are linked if they are at most {@code radius} apart. */
    public static Topology geometric(int nodes, double radius, boolean connected, long seed) {
        Sizes.require("the nodes", nodes, 1);
        if (!(radius > 0)) {
            throw new InputException("the radius must be positive, not " + radius + ". The square's side is 1");
        }
        Sizes.requireLinks((radius > 1 ? 1 : shareWithin(radius)) * nodes * (nodes - 1) / 2);
        return draw(nodes, connected, seed, each -> scatter(nodes, radius, new SplittableRandom(each)));
    }

    /** As {@link #geometric}, with the radius at which the expected degree, borders included, is the given one. */
    public static Topology geometricWithDegree(int nodes, double meanDegree, boolean connected, long seed) {
        Sizes.require("the nodes", nodes, 2);
        double share = meanDegree / (nodes - 1);
        if (!(share > 0 && share <= shareWithin(1))) {
            throw new InputException(
                    "the mean degree must be above 0 and below the number of other nodes, not " + meanDegree);
        }
        double low = 0;
        double high = 1;
        for (int step = 0; step < 60; step++) {
            double middle = (low + high) / 2;
            if (shareWithin(middle) < share) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return geometric(nodes, high, connected, seed);
    }

    /** The chance that two uniform points of the unit square are at most r apart, for r up to 1. */
    private static double shareWithin(double r) {
        return r * r * (Math.PI - 8 * r / 3 + r * r / 2);
    }

    private static Topology scatter(int nodes, double radius, SplittableRandom random) {
        Topology.Builder builder = Topology.builder();
        Position[] places = new Position[nodes];
        for (int node = 0; node < nodes; node++) {
            places[node] = new Position(random.nextDouble(), random.nextDouble());
            builder.position(Shapes.id(node), places[node]);
        }
        int[] eastward = IntStream.range(0, nodes)
                .boxed()
                .sorted(Comparator.comparingDouble(node -> places[node].x()))
                .mapToInt(Integer::intValue)
                .toArray();
        for (int i = 0; i < nodes; i++) {
            Position here = places[eastward[i]];
            for (int j = i + 1; j < nodes && places[eastward[j]].x() - here.x() <= radius; j++) {
                double east = places[eastward[j]].x() - here.x();
                double north = places[eastward[j]].y() - here.y();
                if (east * east + north * north <= radius * radius) {
                    builder.link(Shapes.id(eastward[i]), Shapes.id(eastward[j]));
                }
            }
        }
        return builder.build();
    }

    private static Topology draw(int nodes, boolean connected, long seed, LongFunction<Topology> model) {
        long draws = Math.max(1, Math.min(MOST_DRAWS, MOST_WORK / nodes / nodes));
        for (int attempt = 0; attempt < draws; attempt++) {
            Topology graph = model.apply(Seeds.derive(seed, "graph", attempt));
            if (!connected || Arrays.stream(graph.components()).allMatch(component -> component == 0)) {
                return graph;
            }
        }
        throw new InputException(
                "none of " + draws + " random graphs was connected. Make it denser, or use its largest component");
    }

    private static Topology run(GraphGenerator<Integer, DefaultEdge, Integer> generator) {
        Graph<Integer, DefaultEdge> graph =
                new SimpleGraph<>(SupplierUtil.createIntegerSupplier(), DefaultEdge::new, false);
        generator.generateGraph(graph);
        Topology.Builder builder = Topology.builder();
        graph.vertexSet().forEach(node -> builder.node(Shapes.id(node)));
        graph.edgeSet()
                .forEach(edge ->
                        builder.link(Shapes.id(graph.getEdgeSource(edge)), Shapes.id(graph.getEdgeTarget(edge))));
        return builder.build();
    }
}
