package org.meshrig.walk;

/** How many counted pairs have a broken route, and how many a looping one, at one instant. */
public record RouteCounts(long broken, long loops) {
    public static final RouteCounts NONE = new RouteCounts(0, 0);

    public long bad() {
        return broken + loops;
    }
}
