package org.meshrig.protocol;

import java.nio.ByteBuffer;

/** One reusable buffer for each thread that encodes packets. */
final class EncodingBuffer {
    private static final ThreadLocal<ByteBuffer> BUFFERS =
            ThreadLocal.withInitial(() -> ByteBuffer.allocate(Packet.MAX_BYTES));

    private EncodingBuffer() {}

    /** The packet's bytes, valid until this thread's next call. */
    static ByteBuffer holding(Packet packet) {
        ByteBuffer buffer = BUFFERS.get().clear();
        packet.encode(buffer);
        return buffer.flip();
    }
}
