package org.meshrig.protocol;

/**
 * One step of a packet.
 *
 * @param lookup whether this step belongs to a query or its reply, which count as overhead and not as stretch
 */
public record Hop(int neighbour, Header header, boolean lookup) {
    /** A step of the data itself. */
    public Hop(int neighbour, Header header) {
        this(neighbour, header, false);
    }
}
