package org.meshrig.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.meshrig.backend.daemon.Daemon;
import org.meshrig.backend.daemon.Daemons;
import org.meshrig.input.InputException;
import org.meshrig.input.Spelling;
import org.meshrig.protocol.Protocol;
import org.meshrig.protocol.Protocols;
import org.meshrig.protocol.Routing;

/** Finds what {@code --protocol} names: a protocol, a bundled daemon, or the file of a daemon's adapter. */
public final class Routings {
    private Routings() {}

    public static List<Routing> all() {
        return Stream.<Routing>concat(
                        Protocols.all().stream(), Daemons.BUNDLED.stream().map(Daemons::bundled))
                .toList();
    }

    static Routing named(String name, Scenario scenario) {
        List<String> names = new ArrayList<>();
        for (Protocol protocol : Protocols.all()) {
            if (protocol.name().equals(name)) {
                return protocol;
            }
            names.add(protocol.name());
        }
        boolean file = namesAFile(name);
        names.addAll(Daemons.BUNDLED);
        Daemon daemon =
                file ? Daemons.read(Scenario.toPath(name)) : Daemons.bundled(Spelling.require("protocol", name, names));
        if (scenario.text("backend").orElseThrow().equals("sim")) {
            throw new InputException(daemon.name() + " is a real daemon, which the simulator cannot run. "
                    + "Add --backend netns or --backend docker");
        }
        return daemon;
    }

    /** Whether the value is the path of a daemon's adapter, and not a name. */
    static boolean namesAFile(String value) {
        return value.contains("/") || value.contains(".");
    }
}
