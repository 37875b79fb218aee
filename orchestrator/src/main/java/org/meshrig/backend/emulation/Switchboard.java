package org.meshrig.backend.emulation;

import com.google.common.util.concurrent.Uninterruptibles;
import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.CancelledKeyException;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.meshrig.backend.machine.Scratch;
import org.meshrig.input.EnvironmentException;
import org.meshrig.node.live.ControlLine;
import org.meshrig.node.live.Notice;
import org.meshrig.node.live.Order;

/** The socket to which all of a mesh's processes connect, and the one thread that listens to them. */
final class Switchboard implements AutoCloseable {
    private static final int BACKLOG = 1024;

    private final Path socket;
    private final Selector selector;
    private final ServerSocketChannel server;
    private final Map<Integer, Life> expected = new ConcurrentHashMap<>();
    private final AtomicInteger tickets = new AtomicInteger();
    private final Thread thread = new Thread(this::serve, "meshrig switchboard");
    private volatile boolean closing;
    private volatile @Nullable RuntimeException failure;

    Switchboard(Path socket) {
        this.socket = socket;
        try {
            selector = Selector.open();
            server = ServerSocketChannel.open(StandardProtocolFamily.UNIX);
            server.bind(UnixDomainSocketAddress.of(socket), BACKLOG);
            server.configureBlocking(false).register(selector, SelectionKey.OP_ACCEPT);
            Scratch.open(socket, "rw-rw-rw-");
        } catch (IOException e) {
            throw EnvironmentException.cannotWrite(socket, e);
        }
        thread.setDaemon(true);
        thread.start();
    }

    /** The arguments with which this life's process must be started. */
    List<String> expect(Life life) {
        int ticket = tickets.incrementAndGet();
        expected.put(ticket, life);
        return List.of(socket.toString(), Integer.toString(ticket));
    }

    /** Throws what went wrong on the listening thread, such as a capture that met a full disk. */
    void check() {
        RuntimeException known = failure;
        if (known != null) {
            throw known;
        }
    }

    /** The processes end when their lines do. */
    @Override
    public void close() {
        closing = true;
        selector.wakeup();
        Uninterruptibles.joinUninterruptibly(thread);
    }

    private void serve() {
        try (selector) {
            try {
                while (!closing) {
                    selector.select(this::handle);
                }
            } catch (RuntimeException e) {
                failure = e;
            } finally {
                for (SelectionKey key : List.copyOf(selector.keys())) {
                    key.channel().close();
                }
            }
        } catch (IOException e) {
            failure = new EnvironmentException("cannot listen to the nodes: " + e.getMessage(), e);
        }
    }

    private void handle(SelectionKey key) {
        try {
            if (key.attachment() instanceof Caller caller) {
                caller.serve();
                return;
            }
            SocketChannel channel = server.accept();
            if (channel != null) {
                SelectionKey accepted = channel.configureBlocking(false).register(selector, SelectionKey.OP_READ);
                accepted.attach(new Caller(accepted));
            }
        } catch (IOException e) {
            throw new EnvironmentException(
                    "cannot take a node's call: " + e.getMessage() + ". A higher `ulimit -n` may help", e);
        }
    }

    private final class Caller {
        private final SelectionKey key;
        private final ControlLine<Order, Notice> line;
        private @Nullable Life life;

        Caller(SelectionKey key) {
            this.key = key;
            line = ControlLine.toProcess(key);
        }

        /** A write to a process that has ended fails before its last notices are read, so only a read tells the end. */
        void serve() throws IOException {
            if (stillThere()) {
                Life.flush(line);
                return;
            }
            key.channel().close();
            if (life != null) {
                life.onGone();
            }
        }

        private boolean stillThere() {
            try {
                return line.receive(this::take);
            } catch (IOException | CancelledKeyException reset) {
                return false;
            }
        }

        private void take(Notice notice) {
            if (notice instanceof Notice.Hello hello) {
                life = expected.remove(hello.ticket());
                if (life != null) {
                    life.onHello(line, hello);
                }
            } else if (life != null) {
                life.onNotice(notice);
            }
        }
    }
}
