package org.meshrig.scenario;

import org.meshrig.backend.Backend;
import org.meshrig.backend.sim.Simulator;

/** Makes the backend that a scenario names. */
final class Backends {
    private Backends() {}

    /** It touches no engine until a mesh is started. */
    static Backend of(Scenario scenario) {
        scenario.choice("backend", "sim");
        return new Simulator();
    }
}
