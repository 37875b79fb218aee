package org.meshrig.backend.netns;

import org.meshrig.backend.Backend;
import org.meshrig.backend.MeshPlan;
import org.meshrig.backend.Surroundings;
import org.meshrig.backend.emulation.EmulatedMesh;
import org.meshrig.backend.emulation.EmulationOptions;
import org.meshrig.recording.MeshObserver;

/** The {@code netns} backend. */
public record NetnsBackend(EmulationOptions options) implements Backend {
    @Override
    public boolean realTime() {
        return true;
    }

    @Override
    public EmulatedMesh start(MeshPlan plan, MeshObserver observer, Surroundings surroundings) {
        return EmulatedMesh.start(new NamespaceSite(), options, plan, observer, surroundings);
    }
}
