package org.meshrig.topology;

/** A two-way link between the nodes numbered {@code source} and {@code target}, the lower number first. */
public record Link(int source, int target, Quality forward, Quality backward) {
    public Link {
        if (source < 0 || source >= target) {
            throw new IllegalArgumentException("link " + source + " to " + target + " must start at the lower node");
        }
    }
}
