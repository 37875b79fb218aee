package org.meshrig.protocol.dsr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.meshrig.protocol.Packet;
import org.meshrig.protocol.kit.SourceRoute;

class MessageTest {
    private static Message.Request request(int horizon, int... path) {
        return new Message.Request(
                -7, 9, Message.Purpose.RESCUE, horizon, List.of(new Message.BrokenLink(4, 5)), SourceRoute.of(path));
    }

    private static Packet overTheWire(Packet packet) {
        return Message.read(ByteBuffer.wrap(packet.toBytes()));
    }

    @Test
    void eachKindComesBackEqual() {
        for (Message message : List.of(
                request(3, 1, 2, 3),
                new Message.Reply(5, SourceRoute.of(1, 2, 60_000), SourceRoute.of(2, 1)),
                new Message.RouteError(new Message.BrokenLink(3, 4), SourceRoute.of(3, 2, 1)))) {
            assertThat(overTheWire(message)).isEqualTo(message);
        }
    }

    @Test
    void packetsThatWouldCircleOrOutrunTheirHorizonAreMalformed() {
        for (Message message : List.of(
                request(2, 1, 2, 3),
                request(Message.MAX_HOPS + 1, 1),
                new Message.Reply(5, SourceRoute.of(1), SourceRoute.of(2, 1)),
                new Message.Reply(5, SourceRoute.of(3, 2), SourceRoute.of(2, 1)),
                new Message.RouteError(new Message.BrokenLink(3, 4), SourceRoute.of(3, 2, 3, 1)))) {
            assertThatThrownBy(() -> overTheWire(message)).isInstanceOf(IllegalArgumentException.class);
        }
    }
}
