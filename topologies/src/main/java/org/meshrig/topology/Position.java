package org.meshrig.topology;

/** A node's place in the plane. Geographic sources give longitude as x and latitude as y. */
public record Position(double x, double y) {
    public Position {
        if (!Double.isFinite(x) || !Double.isFinite(y)) {
            throw new IllegalArgumentException("position " + x + ", " + y + " must be finite");
        }
    }
}
