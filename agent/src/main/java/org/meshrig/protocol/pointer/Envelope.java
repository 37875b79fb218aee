package org.meshrig.protocol.pointer;

import java.nio.ByteBuffer;
import java.util.function.IntFunction;
import org.meshrig.protocol.kit.SourceRoute;
import org.meshrig.protocol.kit.TaggedPacket;
import org.meshrig.protocol.kit.Wire;

/**
 * A letter on one link.
 *
 * @param back from the link's sender to the letter's origin, without loops
 * @param ahead from the link's receiver to the addressee
 */
record Envelope(SourceRoute back, SourceRoute ahead, Letter letter) implements TaggedPacket {
    static Envelope read(int type, ByteBuffer in, IntFunction<Letter> readLetter) {
        SourceRoute back = SourceRoute.read(in);
        SourceRoute ahead = SourceRoute.read(in);
        Letter letter =
                switch (type) {
                    case Letter.Broken.TYPE -> new Letter.Broken(Wire.getNode(in), Wire.getNode(in));
                    case Letter.Ack.TYPE -> new Letter.Ack(SoftState.readLifetime(in));
                    default -> readLetter.apply(type);
                };
        return new Envelope(back, ahead, letter);
    }

    @Override
    public int type() {
        return letter.type();
    }

    @Override
    public void encodeBody(ByteBuffer out) {
        back.write(out);
        ahead.write(out);
        letter.write(out);
    }
}
