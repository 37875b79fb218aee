package org.meshrig.protocol;

import java.nio.ByteBuffer;

/** An immutable control packet. The simulator passes the object itself; real agents pass its bytes over UDP. */
public interface Packet {
    /** The largest UDP payload. */
    int MAX_BYTES = 65_507;

    void encode(ByteBuffer out);

    /** Adds the messages in this packet to the counts, which follow {@link Protocol#messageTypes}. */
    void countMessages(long[] counts);

    /** The number of bytes that {@link #encode} writes. Override it where encoding is too slow for the simulator. */
    default int size() {
        return EncodingBuffer.holding(this).remaining();
    }

    default byte[] toBytes() {
        ByteBuffer encoded = EncodingBuffer.holding(this);
        byte[] bytes = new byte[encoded.remaining()];
        encoded.get(bytes);
        return bytes;
    }
}
