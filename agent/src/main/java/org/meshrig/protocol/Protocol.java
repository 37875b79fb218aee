package org.meshrig.protocol;

import java.nio.ByteBuffer;

/**
 * A routing protocol, found with {@link java.util.ServiceLoader}. An instance holds no state and is shared by all
 * runs; each node's state lives in its {@link Router}.
 */
public interface Protocol extends Routing {
    /** Starts one node with empty state. The router sets its first alarms here. */
    Router start(Context context);

    /**
     * Reads one whole packet, as {@link Packet#encode} wrote it.
     *
     * @throws IllegalArgumentException or {@link java.nio.BufferUnderflowException} if the bytes are malformed
     */
    Packet decode(ByteBuffer bytes, Settings settings);

    /** The UDP port of the protocol's packets between real agents. */
    default int port() {
        return 6980;
    }
}
