package org.meshrig.node.live;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.meshrig.input.EnvironmentException;

/**
 * Follows the kernel's main routing table. A notification only prompts a fresh listing, so it does not matter whether
 * a daemon adds, appends or replaces, nor whether the kernel drops some notifications.
 */
final class KernelTable {
    /** Ends each listing, since {@code ip} itself marks no end. */
    private static final String END = "link show lo";

    /** Put into a table of its own until the monitor shows that it is listening. */
    private static final String SENTINEL = "blackhole default table 101";

    private static final int MOST_SENTINELS = 3000;

    private final int nodes;
    private final boolean ipv6;
    private final Process monitor;
    private final Process lister;
    private final BufferedReader listings;

    KernelTable(int nodes, boolean ipv6) throws IOException {
        this.nodes = nodes;
        this.ipv6 = ipv6;
        String family = ipv6 ? "-6" : "-4";
        monitor = new ProcessBuilder("ip", family, "monitor", "route")
                .redirectErrorStream(true)
                .start();
        lister = new ProcessBuilder("ip", family, "-oneline", "-force", "-batch", "-")
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        listings = new BufferedReader(new InputStreamReader(lister.getInputStream(), StandardCharsets.US_ASCII));
        for (int tries = 0; monitor.getInputStream().available() == 0; tries++) {
            if (tries == MOST_SENTINELS || !monitor.isAlive()) {
                throw new EnvironmentException("ip monitor does not follow the kernel's routes");
            }
            ask("route replace " + SENTINEL + "\nroute del " + SENTINEL);
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10));
        }
    }

    /** From a thread of its own, tells the listener of the table as it is now and after each change. */
    void follow(Consumer<RouteListing> listener) {
        Thread follower = new Thread(
                () -> {
                    byte[] notifications = new byte[1 << 16];
                    try {
                        do {
                            listener.accept(ask("route show table main"));
                        } while (monitor.getInputStream().read(notifications) >= 0);
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                    throw new EnvironmentException("ip monitor has ended");
                },
                "kernel table");
        follower.start();
    }

    private RouteListing ask(String commands) throws IOException {
        lister.getOutputStream().write((commands + "\n" + END + "\n").getBytes(StandardCharsets.US_ASCII));
        lister.getOutputStream().flush();
        RouteListing listing = new RouteListing(nodes, ipv6);
        for (String line = listings.readLine(); line != null; line = listings.readLine()) {
            if (line.startsWith("1: lo:")) {
                return listing;
            }
            listing.add(line);
        }
        throw new EnvironmentException("ip has stopped listing the kernel's routes");
    }
}
