package org.meshrig.testing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.meshrig.topology.Position;
import org.meshrig.topology.Topology;

/** Small graphs for tests. Each node's id is its number. */
public final class Graphs {
    private Graphs() {}

    /** From text such as {@code "0-1 1-2"}. */
    public static Topology of(String links) {
        Topology.Builder builder = Topology.builder();
        for (String link : links.split(" +")) {
            String[] ends = link.split("-");
            builder.link(ends[0], ends[1]);
        }
        return builder.build();
    }

    public static Topology line(int nodes) {
        return grid(nodes, 1);
    }

    public static Topology ring(int nodes) {
        Topology.Builder builder = Topology.builder();
        for (int node = 0; node < nodes; node++) {
            builder.link("" + node, "" + (node + 1) % nodes);
        }
        return builder.build();
    }

    /** Row by row, with positions. */
    public static Topology grid(int columns, int rows) {
        Topology.Builder builder = Topology.builder();
        for (int node = 0; node < columns * rows; node++) {
            builder.position("" + node, new Position(node % columns, node / columns));
            if (node % columns > 0) {
                builder.link("" + node, "" + (node - 1));
            }
            if (node >= columns) {
                builder.link("" + node, "" + (node - columns));
            }
        }
        return builder.build();
    }

    /** A random tree plus up to {@code extraLinks} more links, with costs of 1, 1.5, 2 or 2.5, so that paths tie. */
    public static Topology random(int nodes, int extraLinks, long seed) {
        Random random = new Random(seed);
        List<String> ids = new ArrayList<>(
                IntStream.range(0, nodes).mapToObj(Integer::toString).toList());
        Collections.shuffle(ids, random);
        Topology.Builder builder = Topology.builder().node("0");
        for (int i = 1; i < nodes + extraLinks; i++) {
            int source = i < nodes ? i : random.nextInt(nodes);
            int target = random.nextInt(Math.min(i, nodes));
            if (source != target) {
                builder.link(ids.get(source), ids.get(target), 1 + random.nextInt(4) / 2.0);
            }
        }
        return builder.build();
    }
}
