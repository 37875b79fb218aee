package org.meshrig.protocol.kit;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.meshrig.protocol.Context;
import org.meshrig.protocol.Packet;

/** Reads and writes the fields that packets share. Readers throw what {@code Protocol.decode} should. */
public final class Wire {
    private Wire() {}

    /** Reads a whole {@link TaggedPacket}. The reader gets each type but the HELLO of {@link NeighbourSensing}. */
    public static Packet decode(ByteBuffer in, IntFunction<Packet> readBody) {
        int type = Byte.toUnsignedInt(in.get());
        Packet packet = type == NeighbourHello.TYPE ? NeighbourHello.read(in) : readBody.apply(type);
        require(!in.hasRemaining(), "bytes after the end of the packet");
        return packet;
    }

    public static void require(boolean wellFormed, String fault) {
        if (!wellFormed) {
            throw new IllegalArgumentException(fault);
        }
    }

    public static void putNode(ByteBuffer out, int node) {
        out.putShort((short) node);
    }

    public static int getNode(ByteBuffer in) {
        int node = Short.toUnsignedInt(in.getShort());
        require(node <= Context.MAX_NODE, "node number out of range");
        return node;
    }

    public static void putFlag(ByteBuffer out, boolean flag) {
        out.put((byte) (flag ? 1 : 0));
    }

    public static boolean getFlag(ByteBuffer in) {
        byte flag = in.get();
        require(flag == 0 || flag == 1, "flag is neither 0 nor 1");
        return flag == 1;
    }

    /** A two-byte count, then the items. */
    public static <T> void putList(ByteBuffer out, Collection<T> items, BiConsumer<ByteBuffer, T> putItem) {
        out.putShort((short) items.size());
        items.forEach(item -> putItem.accept(out, item));
    }

    public static <T> List<T> getList(ByteBuffer in, Function<ByteBuffer, T> getItem) {
        List<T> items = new ArrayList<>();
        for (int left = Short.toUnsignedInt(in.getShort()); left > 0; left--) {
            items.add(getItem.apply(in));
        }
        return List.copyOf(items);
    }
}
