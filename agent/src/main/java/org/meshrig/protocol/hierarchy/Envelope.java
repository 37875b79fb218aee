package org.meshrig.protocol.hierarchy;

import java.nio.ByteBuffer;
import org.meshrig.protocol.kit.SourceRoute;
import org.meshrig.protocol.kit.TaggedPacket;
import org.meshrig.protocol.kit.Wire;

/** A letter on its way. */
sealed interface Envelope extends TaggedPacket {
    Letter letter();

    @Override
    default int type() {
        return letter().type().code;
    }

    static Envelope read(MessageType type, Fields in) {
        Letter letter = Letter.read(type, in);
        SourceRoute route = SourceRoute.read(in.raw());
        if (Wire.getFlag(in.raw())) {
            return new ToGroup(letter, route, in.group(), in.unsignedByte());
        }
        int place = in.unsignedShort();
        Wire.require(place <= route.hops(), "place is off the route");
        return new AlongRoute(letter, route, place);
    }

    /**
     * Follows the routing tables.
     *
     * @param trail the nodes so far, by which an answer reaches a sender that has no address
     * @param tag the identity of the receiver that is to handle it
     */
    record ToGroup(Letter letter, SourceRoute trail, Group target, int tag) implements Envelope {
        @Override
        public void encodeBody(ByteBuffer out) {
            letter.write(out);
            trail.write(out);
            Wire.putFlag(out, true);
            Fields.put(out, target);
            out.put((byte) tag);
        }
    }

    /** Follows a source route, on which the receiver has the given place. */
    record AlongRoute(Letter letter, SourceRoute route, int place) implements Envelope {
        @Override
        public void encodeBody(ByteBuffer out) {
            letter.write(out);
            route.write(out);
            Wire.putFlag(out, false);
            out.putShort((short) place);
        }
    }
}
