package org.meshrig.scenario;

import java.util.List;
import org.meshrig.protocol.Protocols;
import org.meshrig.protocol.Routing;

/** Finds what {@code --protocol} names. */
public final class Routings {
    private Routings() {}

    public static List<Routing> all() {
        return List.copyOf(Protocols.all());
    }

    static Routing named(String name, Scenario scenario) {
        return Protocols.named(name);
    }
}
