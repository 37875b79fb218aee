package org.meshrig.report;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.meshrig.input.Micros;
import org.meshrig.protocol.Context;
import org.meshrig.protocol.Entries;
import org.meshrig.protocol.Forwarding;
import org.meshrig.protocol.ForwardingRule;
import org.meshrig.protocol.Header;
import org.meshrig.protocol.Hop;
import org.meshrig.protocol.Packet;
import org.meshrig.protocol.Probe;
import org.meshrig.protocol.Protocol;
import org.meshrig.protocol.Router;
import org.meshrig.protocol.Setting;
import org.meshrig.protocol.Settings;
import org.meshrig.protocol.Settling;
import org.meshrig.protocol.Timers;
import org.meshrig.protocol.kit.Periodic;

/** Forwards to neighbours chosen at random, so that walks end in every way. It can do so in each kind of forwarding. */
public final class Erratic implements Protocol {
    /** A plug-in that holds only the registration, since the class is on the tests' path. */
    static Path jar(Path folder) throws IOException {
        Path jar = folder.resolve("erratic.jar");
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
            out.putNextEntry(new JarEntry("META-INF/services/" + Protocol.class.getName()));
            out.write(Erratic.class.getName().getBytes(StandardCharsets.UTF_8));
        }
        return jar;
    }

    @Override
    public String name() {
        return "erratic";
    }

    @Override
    public List<String> messageTypes() {
        return List.of("hello");
    }

    @Override
    public List<Setting> settings() {
        return List.of(
                new Setting("erratic.by", "nextHops", "nextHops, rule or demand."),
                new Setting("erratic.nodes", "12", "How many destinations there are."));
    }

    @Override
    public Settling settling(Settings settings, Timers slowest) {
        return new Settling(Micros.SECOND, 0);
    }

    @Override
    public Forwarding forwarding(Settings settings) {
        return switch (settings.text("erratic.by")) {
            case "rule" -> new Forwarding.ByRule(new Lookup());
            case "demand" -> new Forwarding.OnDemand(List.of("hops"));
            default -> Forwarding.NEXT_HOPS;
        };
    }

    @Override
    public Packet decode(ByteBuffer bytes, Settings settings) {
        return new Hello();
    }

    @Override
    public Router start(Context context) {
        List<Integer> heard = new ArrayList<>();
        String by = context.settings().text("erratic.by");
        int nodes = context.settings().integer("erratic.nodes", 1, 1000);
        Periodic.every(context, Micros.SECOND / 2, () -> context.broadcast(new Hello()));
        Periodic.every(context, 2 * Micros.SECOND, () -> {
            RandomGenerator random = context.random();
            for (int destination = 0; destination < nodes && !heard.isEmpty(); destination++) {
                int sensible = heard.contains(destination) ? destination : heard.get(random.nextInt(heard.size()));
                int hop = random.nextInt(10) == 0 ? random.nextInt(-3, nodes) : sensible;
                if (destination != context.self() && hop != context.self()) {
                    publish(context, by, destination, hop);
                }
            }
        });
        return new Router() {
            @Override
            public void onPacket(int neighbour, Packet packet) {
                if (!heard.contains(neighbour)) {
                    heard.add(neighbour);
                }
            }

            @Override
            public boolean onProbe(int neighbour, Probe probe, Header header) {
                if (!by.equals("demand")) {
                    return false;
                }
                long[] hop = context.entries().get(0, probe.destination());
                if (probe.destination() == context.self()) {
                    context.deliver(probe);
                } else if (hop != null && probe.hops() < nodes) {
                    context.sendProbe((int) hop[0], probe, header);
                }
                return true;
            }
        };
    }

    private static void publish(Context context, String by, int destination, int hop) {
        if (by.equals("nextHops") && hop < 0) {
            context.removeNextHop(destination);
        } else if (by.equals("nextHops")) {
            context.setNextHop(destination, hop);
        } else if (hop < 0) {
            context.removeEntry(0, destination);
        } else {
            context.putEntry(0, destination, hop);
        }
    }

    private record Lookup() implements ForwardingRule {
        @Override
        public List<String> tables() {
            return List.of("hops");
        }

        @Override
        public @Nullable Hop forward(int node, int source, int destination, Header header, Entries entries) {
            long[] hop = entries.get(0, destination);
            return hop == null ? null : new Hop((int) hop[0], header);
        }
    }

    private record Hello() implements Packet {
        @Override
        public void encode(ByteBuffer out) {
            out.put((byte) 1);
        }

        @Override
        public void countMessages(long[] counts) {
            counts[0]++;
        }
    }
}
