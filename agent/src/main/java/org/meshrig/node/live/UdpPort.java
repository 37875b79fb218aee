package org.meshrig.node.live;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import org.meshrig.protocol.Packet;

/** One UDP socket of an event loop. Addresses are IPv4, as numbers. */
final class UdpPort {
    /** The kernel grants as much of this as its limit allows. */
    private static final int RECEIVE_BUFFER_BYTES = 4 << 20;

    /** A flood of packets must not keep the alarms waiting. */
    private static final int MOST_PACKETS_A_TURN = 64;

    private final DatagramChannel channel = DatagramChannel.open(StandardProtocolFamily.INET);
    private final int port;

    /** Takes a datagram, whose bytes are valid during the call. */
    interface Receiver {
        void receive(int address, ByteBuffer bytes);
    }

    UdpPort(int port) throws IOException {
        this.port = port;
        channel.setOption(StandardSocketOptions.SO_BROADCAST, true);
        channel.setOption(StandardSocketOptions.SO_RCVBUF, RECEIVE_BUFFER_BYTES);
    }

    void bind() throws IOException {
        channel.bind(new InetSocketAddress(port));
    }

    void listen(EventLoop loop, Receiver receiver) throws IOException {
        ByteBuffer buffer = ByteBuffer.allocate(Packet.MAX_BYTES);
        loop.watch(channel, () -> {
            for (int count = 0; count < MOST_PACKETS_A_TURN; count++) {
                if (!(channel.receive(buffer.clear()) instanceof InetSocketAddress sender)) {
                    return;
                }
                loop.readClock();
                receiver.receive(
                        ByteBuffer.wrap(sender.getAddress().getAddress()).getInt(), buffer.flip());
            }
        });
    }

    void send(int address, int toPort, ByteBuffer bytes) {
        try {
            InetAddress target = InetAddress.getByAddress(
                    ByteBuffer.allocate(Integer.BYTES).putInt(address).array());
            channel.send(bytes, new InetSocketAddress(target, toPort));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
