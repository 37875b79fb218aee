package org.meshrig.scenario;

import java.util.List;

/** The keys of the real backends. */
final class EmulationKeys {
    static final List<Key> ALL = List.of();

    private EmulationKeys() {}
}
