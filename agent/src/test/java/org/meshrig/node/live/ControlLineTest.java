package org.meshrig.node.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.meshrig.node.NodeObserver;
import org.meshrig.node.Totals;
import org.meshrig.protocol.Settings;
import org.meshrig.protocol.Timers;

class ControlLineTest {
    private static final List<Order> ORDERS = List.of(
            new Order.RunProtocol(
                    3,
                    List.of(1, 4),
                    "a.B",
                    new Settings(Map.of("k", "v")),
                    new Timers(1, 2),
                    Map.of("ä", "ü".repeat(400_000)),
                    -5),
            new Order.RunDaemon(3, List.of(), 9, true, "/a b", List.of("x", "", "\n")),
            new Order.RunAir(Long.MIN_VALUE),
            new Order.Start(1, 2),
            new Order.SendProbe(1, 2),
            new Order.SetLink(1, 2, 0.3, 4, 5, 6),
            new Order.Mark(true),
            new Order.Stop());

    private static final List<Notice> NOTICES = List.of(
            new Notice.Hello(1, 2, 3),
            new Notice.Ready(),
            new Notice.NextHop(1, 2, NodeObserver.NO_ROUTE),
            new Notice.Entry(1, 2, 3, null),
            new Notice.Entry(1, 2, 3, new long[] {}),
            new Notice.Entry(1, 2, 3, new long[] {4, Long.MIN_VALUE}),
            new Notice.Condition(1, "no address", true),
            new Notice.Delivered(1, 2, 3),
            new Notice.Load(1, 2, 3, 4, 5),
            new Notice.Marked(new Totals(1, 2, Map.of("hello", 3L), Map.of("a", 4L, "b", 5L)), List.of(6, 7)));

    @Test
    void everyMessageArrivesWholeThoughTheSocketTakesItInPieces(@TempDir Path folder) throws IOException {
        UnixDomainSocketAddress address = UnixDomainSocketAddress.of(folder.resolve("socket"));
        try (Selector selector = Selector.open();
                ServerSocketChannel server =
                        ServerSocketChannel.open(StandardProtocolFamily.UNIX).bind(address);
                SocketChannel near = SocketChannel.open(address);
                SocketChannel far = server.accept()) {
            ControlLine<Order, Notice> backend =
                    ControlLine.toProcess(near.configureBlocking(false).register(selector, SelectionKey.OP_READ));
            ControlLine<Notice, Order> agent =
                    ControlLine.toBackend(far.configureBlocking(false).register(selector, SelectionKey.OP_READ));

            assertThat(carry(ORDERS, backend, agent)).isEqualTo(ORDERS);
            assertThat(carry(NOTICES, agent, backend))
                    .usingRecursiveComparison()
                    .isEqualTo(NOTICES);
        }
    }

    private static <T, U> List<T> carry(List<T> messages, ControlLine<T, U> from, ControlLine<U, T> to)
            throws IOException {
        List<T> arrived = new ArrayList<>();
        messages.forEach(from::add);
        for (int turn = 0; turn < 1000 && arrived.size() < messages.size(); turn++) {
            from.flush();
            to.receive(arrived::add);
        }
        return arrived;
    }
}
