package org.meshrig.protocol.beacon;

import java.nio.ByteBuffer;
import org.meshrig.protocol.kit.SourceRoute;
import org.meshrig.protocol.kit.Wire;
import org.meshrig.protocol.pointer.SoftState;

/**
 * What a beacon says of itself, with the way to it.
 *
 * @param place on the ring of keys. It is drawn at each election, so it also tells a beacon's terms of office apart
 * @param lifetimeMillis what remains of it, so that passing an advert on never prolongs it
 * @param route from the node that holds or sends the advert
 */
record Advert(long place, int sequence, boolean resigned, Census census, int lifetimeMillis, SourceRoute route) {
    static Advert read(ByteBuffer in) {
        return new Advert(
                in.getLong(),
                in.getInt(),
                Wire.getFlag(in),
                new Census(in.getFloat(), in.getFloat()),
                SoftState.readLifetime(in),
                SourceRoute.read(in));
    }

    void write(ByteBuffer out) {
        out.putLong(place).putInt(sequence);
        Wire.putFlag(out, resigned);
        out.putFloat(census.nodes()).putFloat(census.share()).putInt(lifetimeMillis);
        route.write(out);
    }

    Advert with(SourceRoute otherRoute, int otherLifetimeMillis) {
        return new Advert(place, sequence, resigned, census, otherLifetimeMillis, otherRoute);
    }
}
