package org.meshrig.protocol;

/**
 * One node's protocol state machine. It is told of packets and alarms, one at a time, and acts only through its
 * {@link Context}. It opens no socket, starts no thread and shares no mutable object with another node.
 */
public interface Router {
    /** A neighbour's packet arrived. Other receivers hold the same object, so it must not be changed. */
    void onPacket(int neighbour, Packet packet);

    /**
     * A data packet is here: fresh from this node if {@code neighbour} is this node, else from that neighbour.
     *
     * @return true if the router takes charge of it, through {@link Context#sendProbe} and {@link Context#deliver};
     *     false to have it follow the published forwarding state
     */
    default boolean onProbe(int neighbour, Probe probe, Header header) {
        return false;
    }
}
