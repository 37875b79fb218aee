package org.meshrig.protocol.olsr;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import org.meshrig.protocol.Context;
import org.meshrig.protocol.Packet;
import org.meshrig.protocol.Profile;
import org.meshrig.protocol.Protocol;
import org.meshrig.protocol.Router;
import org.meshrig.protocol.Setting;
import org.meshrig.protocol.Settings;
import org.meshrig.protocol.Settling;
import org.meshrig.protocol.Timers;
import org.meshrig.topology.Topology;

/** Registers OLSR, with its settings and profiles. */
public final class OlsrProtocol implements Protocol {
    /** Section 3.1. */
    private static final int PORT = 698;

    @Override
    public String name() {
        return "olsr";
    }

    @Override
    public List<String> messageTypes() {
        return List.of("hello", "tc");
    }

    @Override
    public List<Setting> settings() {
        return OlsrConfig.SETTINGS;
    }

    @Override
    public List<Profile> profiles() {
        return OlsrConfig.PROFILES;
    }

    @Override
    public Timers defaultTimers(Settings settings) {
        return new Timers(settings.period("olsr.hello-interval"), settings.period("olsr.tc-interval"));
    }

    @Override
    public void check(Settings settings, Timers timers) {
        OlsrConfig config = OlsrConfig.of(settings);
        config.helloValidity().check("HELLO", timers.helloMicros());
        config.tcValidity().check("TC", timers.tcMicros());
    }

    /** A loss shows within a HELLO's validity, and is announced by the next TC that goes all the way. */
    @Override
    public Settling settling(Settings settings, Timers slowest) {
        OlsrConfig config = OlsrConfig.of(settings);
        long tcs = 1L + (config.fisheye() ? Fisheye.CYCLE : 1);
        long quiet = config.helloValidity().micros(slowest.helloMicros()) + tcs * slowest.tcMicros();
        long handshake = 3 * slowest.helloMicros();
        return new Settling(
                quiet + config.routeBackoffMicros(), handshake + (config.etx() ? LinkQuality.WINDOW_MICROS : 0));
    }

    @Override
    public IntPredicate tcSenders(Topology topology, Settings settings) {
        OlsrConfig config = OlsrConfig.of(settings);
        if (config.tcRedundancy() > 0) {
            return node -> true;
        }
        BitSet relays = new BitSet();
        for (int node = 0; node < topology.size(); node++) {
            List<MprSelector.Candidate> candidates = Arrays.stream(topology.neighbours(node))
                    .mapToObj(neighbour -> new MprSelector.Candidate(
                            neighbour, Hello.WILL_DEFAULT, 1, Adjacency.ofHops(topology.neighbours(neighbour))))
                    .toList();
            MprSelector.byCoverage(node, candidates, config.mprCoverage()).forEach(relays::set);
        }
        return relays::get;
    }

    @Override
    public Router start(Context context) {
        return new OlsrRouter(context);
    }

    @Override
    public Packet decode(ByteBuffer bytes, Settings settings) {
        return OlsrPacket.read(bytes, settings.text("olsr.metric").equals("etx"));
    }

    @Override
    public int port() {
        return PORT;
    }
}
