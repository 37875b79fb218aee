package org.meshrig.node;

import java.nio.ByteBuffer;
import org.meshrig.protocol.Header;
import org.meshrig.protocol.Packet;
import org.meshrig.protocol.Probe;
import org.meshrig.protocol.kit.Wire;

/**
 * A probe on a link. Real agents send these to a UDP port of their own.
 *
 * @param steps every link crossed so far, lookups included, which ends a looping probe
 * @param lookup whether this step is part of a lookup
 * @param mark a hash of a node and header that it met earlier; to meet them again is to loop
 */
public record ProbePacket(Probe probe, Header header, int steps, boolean lookup, int mark) implements Packet {
    private static final int FIXED_BYTES = 19;

    public static ProbePacket decode(ByteBuffer in) {
        Probe probe = new Probe(in.getInt(), Wire.getNode(in), Wire.getNode(in), Short.toUnsignedInt(in.getShort()));
        int steps = Short.toUnsignedInt(in.getShort());
        boolean lookup = Wire.getFlag(in);
        int mark = in.getInt();
        long[] words = Wire.getList(in, ByteBuffer::getLong).stream()
                .mapToLong(Long::longValue)
                .toArray();
        return new ProbePacket(probe, Header.of(words), steps, lookup, mark);
    }

    @Override
    public void encode(ByteBuffer out) {
        out.putInt(probe.id());
        Wire.putNode(out, probe.source());
        Wire.putNode(out, probe.destination());
        out.putShort((short) probe.hops()).putShort((short) steps);
        Wire.putFlag(out, lookup);
        out.putInt(mark);
        out.putShort((short) header.length());
        for (int i = 0; i < header.length(); i++) {
            out.putLong(header.get(i));
        }
    }

    @Override
    public int size() {
        return FIXED_BYTES + Long.BYTES * header.length();
    }

    @Override
    public void countMessages(long[] counts) {}
}
