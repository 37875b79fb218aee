package org.meshrig.protocol.geo;

import java.nio.ByteBuffer;
import org.meshrig.protocol.kit.TaggedPacket;
import org.meshrig.protocol.kit.Wire;
import org.meshrig.protocol.rendezvous.RendezvousService;

/** Tells neighbours where its sender stands. */
record Whereabouts(Point position) implements TaggedPacket {
    static Whereabouts read(ByteBuffer in) {
        Point position = new Point(in.getDouble(), in.getDouble());
        Wire.require(Double.isFinite(position.x()) && Double.isFinite(position.y()), "position must be finite");
        return new Whereabouts(position);
    }

    @Override
    public int type() {
        return RendezvousService.FIRST_TYPE;
    }

    @Override
    public void encodeBody(ByteBuffer out) {
        out.putDouble(position.x()).putDouble(position.y());
    }
}
