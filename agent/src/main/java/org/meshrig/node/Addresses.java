package org.meshrig.node;

import org.meshrig.protocol.Context;

/** Node 0 has the IPv4 address 10.0.0.1, node 1 has 10.0.0.2, and so on through 10.0.0.0/16. */
public final class Addresses {
    /** The bytes that IPv4 and UDP put before a packet. */
    public static final int HEADER_BYTES = 28;

    private static final int FIRST = 0x0A000001;

    private Addresses() {}

    public static int ofNode(int node) {
        return FIRST + node;
    }

    /** The node with this address. Any other address is an {@link IllegalArgumentException}. */
    public static int toNode(int address) {
        int node = address - FIRST;
        if (node < 0 || node > Context.MAX_NODE) {
            throw new IllegalArgumentException("address outside the mesh");
        }
        return node;
    }

    /** The node's address in dotted form. */
    public static String text(int node) {
        return "10.0." + ((node + 1) >> 8) + "." + ((node + 1) & 0xFF);
    }
}
