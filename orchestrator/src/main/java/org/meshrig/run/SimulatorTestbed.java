package org.meshrig.run;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.meshrig.backend.MeshPlan;
import org.meshrig.backend.Surroundings;
import org.meshrig.backend.sim.SimulatedMesh;
import org.meshrig.backend.sim.Simulator;
import org.meshrig.input.Micros;
import org.meshrig.node.Totals;
import org.meshrig.protocol.Router;
import org.meshrig.recording.Relay;
import org.meshrig.study.Testbed;
import org.meshrig.trace.Change;
import org.meshrig.walk.ObservedMesh;

/** A simulated mesh in the hands of a study or a test. */
final class SimulatorTestbed implements Testbed {
    private static final long PROBE_SPACING_MICROS = 10 * Micros.MILLISECOND;
    private static final long PROBE_WAIT_MICROS = 30 * Micros.SECOND;

    private final RunningMesh running;
    private final SimulatedMesh mesh;

    SimulatorTestbed(MeshPlan plan, Surroundings surroundings) {
        running = new RunningMesh(new Simulator(), plan, surroundings);
        mesh = (SimulatedMesh) running.mesh();
        running.advanceTo(0);
    }

    @Override
    public long now() {
        return running.now();
    }

    @Override
    public void advance(long micros) {
        running.advanceTo(running.now() + micros);
        requireHealth();
    }

    @Override
    public void apply(Change... changes) {
        running.apply("by hand", List.of(changes));
        requireHealth();
    }

    @Override
    public boolean settle() {
        boolean settled = running.converge();
        requireHealth();
        return settled;
    }

    @Override
    public int[] probe(List<int[]> pairs) {
        int[] hops = new int[pairs.size()];
        Arrays.fill(hops, -1);
        Map<Integer, Integer> underWay = new HashMap<>();
        long time = running.earliest();
        for (int[] pair : pairs) {
            int id = running.nextProbeId();
            underWay.put(id, underWay.size());
            mesh.scheduleProbe(time, id, pair[0], pair[1]);
            time += PROBE_SPACING_MICROS;
        }
        running.observeWith(0, new Relay(observed()) {
            @Override
            public void onProbeDelivered(int probeId, int hopsTaken) {
                Integer index = underWay.remove(probeId);
                if (index != null) {
                    hops[index] = hopsTaken;
                }
            }
        });
        while (!underWay.isEmpty() && now() < time + PROBE_WAIT_MICROS) {
            advance(PROBE_SPACING_MICROS);
        }
        running.observeWith(0, observed());
        return hops;
    }

    @Override
    public ObservedMesh observed() {
        return running.observed();
    }

    @Override
    public Totals totals() {
        return mesh.totals();
    }

    @Override
    public Router router(int node) {
        return mesh.router(node);
    }

    @Override
    public void tap(Transmissions listener) {
        mesh.tap(listener);
    }

    @Override
    public void inject(int node, int neighbour, byte[] bytes) {
        mesh.inject(node, neighbour, bytes);
        requireHealth();
    }

    private void requireHealth() {
        running.surroundings().stop().check();
        List<String> doubts = mesh.takeHealth().doubts();
        if (!doubts.isEmpty()) {
            throw new IllegalStateException(String.join("; ", doubts));
        }
    }
}
