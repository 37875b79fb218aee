package org.meshrig.protocol.kit;

import java.nio.ByteBuffer;
import org.meshrig.protocol.Packet;

/** A packet of one message, whose first byte is its index in the protocol's message types. */
public interface TaggedPacket extends Packet {
    int type();

    /** Writes what follows the type byte. */
    void encodeBody(ByteBuffer out);

    @Override
    default void encode(ByteBuffer out) {
        out.put((byte) type());
        encodeBody(out);
    }

    @Override
    default void countMessages(long[] counts) {
        counts[type()]++;
    }
}
