package org.meshrig.prince;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A port on loopback that reads one line from each connection, replies and hangs up. */
final class MockPort implements AutoCloseable {
    final List<String> requests = new CopyOnWriteArrayList<>();

    /** A reply of null is never finished: a space is sent every few milliseconds. */
    volatile Function<String, @Nullable String> answers;

    private final ServerSocket server;

    MockPort(Function<String, @Nullable String> answers) {
        this.answers = answers;
        try {
            server = new ServerSocket(0, 50, InetAddress.getByName("127.0.0.1"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Thread thread = new Thread(() -> {
            while (!server.isClosed()) {
                serve();
            }
        });
        thread.setDaemon(true);
        thread.start();
    }

    int port() {
        return server.getLocalPort();
    }

    private void serve() {
        try (Socket client = server.accept()) {
            String request = new BufferedReader(new InputStreamReader(client.getInputStream(), StandardCharsets.UTF_8))
                    .readLine();
            if (request == null) {
                return;
            }
            requests.add(request);
            String reply = answers.apply(request);
            while (reply == null) {
                client.getOutputStream().write(' ');
                LockSupport.parkNanos(20_000_000);
            }
            client.getOutputStream().write(reply.getBytes(StandardCharsets.UTF_8));
        } catch (IOException expected) {
            // The client gave up, or the test is over.
        }
    }

    @Override
    public void close() throws IOException {
        server.close();
    }
}
