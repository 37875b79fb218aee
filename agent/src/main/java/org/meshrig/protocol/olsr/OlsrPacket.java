package org.meshrig.protocol.olsr;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.meshrig.protocol.Packet;
import org.meshrig.protocol.kit.Wire;

/** A packet of section 3.3: a length, a sequence number and any number of messages. */
final class OlsrPacket implements Packet {
    static final int HEADER_BYTES = 4;

    private final int sequence;
    private final boolean etx;
    private final Message[] messages;
    private final int size;
    private final int hellos;

    /** Takes over the array. */
    OlsrPacket(int sequence, boolean etx, Message[] messages) {
        this.sequence = sequence;
        this.etx = etx;
        this.messages = messages;
        int bytes = HEADER_BYTES;
        int helloCount = 0;
        for (Message message : messages) {
            bytes += message.size(etx);
            helloCount += message instanceof Hello ? 1 : 0;
        }
        size = bytes;
        hellos = helloCount;
    }

    /** Messages of other types, and those of the other metric, are passed over. */
    static OlsrPacket read(ByteBuffer in, boolean etx) {
        int length = in.remaining();
        Wire.require(Short.toUnsignedInt(in.getShort()) == length, "wrong packet length");
        int sequence = Short.toUnsignedInt(in.getShort());
        List<Message> messages = new ArrayList<>();
        while (in.hasRemaining()) {
            Message message = MessageCodec.read(in, etx);
            if (message != null) {
                messages.add(message);
            }
        }
        return new OlsrPacket(sequence, etx, messages.toArray(Message[]::new));
    }

    int sequence() {
        return sequence;
    }

    int messageCount() {
        return messages.length;
    }

    Message message(int index) {
        return messages[index];
    }

    @Override
    public void encode(ByteBuffer out) {
        out.putShort((short) size).putShort((short) sequence);
        for (Message message : messages) {
            MessageCodec.write(out, message, etx);
        }
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public void countMessages(long[] counts) {
        counts[0] += hellos;
        counts[1] += messages.length - hellos;
    }
}
