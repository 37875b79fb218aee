package org.meshrig.protocol;

import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import org.meshrig.input.Spelling;

/** Finds protocols through the thread's context class loader, so that a user's jar can add one. */
public final class Protocols {
    private Protocols() {}

    public static List<Protocol> all() {
        return ServiceLoader.load(Protocol.class).stream()
                .map(ServiceLoader.Provider::get)
                .toList();
    }

    public static Protocol named(String name) {
        List<String> names = new ArrayList<>();
        for (Protocol protocol : ServiceLoader.load(Protocol.class)) {
            if (protocol.name().equals(name)) {
                return protocol;
            }
            names.add(protocol.name());
        }
        throw Spelling.unknown("protocol", name, names);
    }
}
