package org.meshrig.topology.generate;

import org.meshrig.topology.Position;
import org.meshrig.topology.Topology;

/** Regular graphs with perfect links. Every node has a position. */
public final class Shapes {
    private Shapes() {}

    public static Topology line(int nodes) {
        Sizes.require("a line's nodes", nodes, 1);
        return grid(nodes, 1);
    }

    public static Topology ring(int nodes) {
        Sizes.require("a ring's nodes", nodes, 3);
        Topology.Builder builder = Topology.builder();
        for (int node = 0; node < nodes; node++) {
            builder.position(id(node), onCircle(node, nodes)).link(id(node), id((node + 1) % nodes));
        }
        return builder.build();
    }

    /** Node 0 is the hub. */
    public static Topology star(int nodes) {
        Sizes.require("a star's nodes", nodes, 2);
        Topology.Builder builder = Topology.builder().position(id(0), new Position(0, 0));
        for (int node = 1; node < nodes; node++) {
            builder.position(id(node), onCircle(node - 1, nodes - 1)).link(id(0), id(node));
        }
        return builder.build();
    }

    /** Numbered row by row: the node at (x, y) is y x columns + x. */
    public static Topology grid(int columns, int rows) {
        return lattice(columns, rows, false);
    }

    /** A grid whose rows and columns close into rings, so that every node has four neighbours. */
    public static Topology torus(int columns, int rows) {
        return lattice(columns, rows, true);
    }

    private static Topology lattice(int columns, int rows, boolean wraps) {
        Sizes.require("the columns", columns, wraps ? 3 : 1);
        Sizes.require("the rows", rows, wraps ? 3 : 1);
        Sizes.require("columns x rows", (long) columns * rows, 1);
        Topology.Builder builder = Topology.builder();
        for (int y = 0; y < rows; y++) {
            for (int x = 0; x < columns; x++) {
                String id = id(y * columns + x);
                builder.position(id, new Position(x, y));
                if (wraps || x + 1 < columns) {
                    builder.link(id, id(y * columns + (x + 1) % columns));
                }
                if (wraps || y + 1 < rows) {
                    builder.link(id, id((y + 1) % rows * columns + x));
                }
            }
        }
        return builder.build();
    }

    private static Position onCircle(int index, int count) {
        double angle = 2 * Math.PI * index / count;
        return new Position(StrictMath.cos(angle), StrictMath.sin(angle));
    }

    static String id(int node) {
        return Integer.toString(node);
    }
}
