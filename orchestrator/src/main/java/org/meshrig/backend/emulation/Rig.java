package org.meshrig.backend.emulation;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.meshrig.backend.machine.Scratch;
import org.meshrig.node.live.Order;
import org.meshrig.node.live.Radio;
import org.meshrig.topology.Topology;
import org.meshrig.trace.Change;
import org.meshrig.trace.LinkCondition;

/** The namespaces, wires and links of one mesh, without anything that runs on them. */
public final class Rig implements AutoCloseable {
    private final Site site;
    private final Scratch scratch;
    private final Wiring wiring;
    private final List<Order> airOrders = new ArrayList<>();
    private @Nullable Shells shells;
    private @Nullable Medium medium;

    Rig(Site site, Path home, Wiring wiring) {
        this.site = site;
        this.wiring = wiring;
        scratch = Scratch.create(home);
    }

    /** Wires a graph with ideal links and starts no agent, as a benchmark of the wiring needs it. */
    public static Rig bare(Site site, Path home, Topology topology) {
        Rig rig = new Rig(site, home, new Wiring(topology, false));
        try {
            rig.build(new MediumRules(false, null), Set.of(Radio.PROBE_PORT), List.of(), () -> {});
            return rig;
        } catch (RuntimeException e) {
            rig.close();
            throw e;
        }
    }

    /** @param check throws when the work is to be given up */
    void build(MediumRules rules, Set<Integer> udpPorts, List<Change> initial, Runnable check) {
        shells = new Shells(scratch, wiring.topology().size(), () -> {
            check.run();
            site.check();
        });
        wiring.connect(shells, site.start(scratch, shells, wiring), udpPorts);
        medium = new Medium(shells, wiring.topology(), rules);
        medium.open(initial, airOrders::add);
    }

    /** Throws if the links to node 0 could not be made lossy or shaped. */
    public void tryImpairment() {
        medium().prepare(List.of(new Change.LinkSet(1, 0, LinkCondition.IDEAL.withLoss(0.5))));
    }

    /** What the air must be told of the links at the start. */
    List<Order> airOrders() {
        return airOrders;
    }

    Scratch scratch() {
        return scratch;
    }

    Wiring wiring() {
        return wiring;
    }

    Shells shells() {
        return Objects.requireNonNull(shells);
    }

    Medium medium() {
        return Objects.requireNonNull(medium);
    }

    /** Removes everything, after copying the nodes' logs into the folder, if there is one. */
    void remove(@Nullable Path runFolder) {
        if (medium != null) {
            medium.close();
        }
        if (shells != null) {
            shells.close();
        }
        // If the site fails to go, the scratch folder stays, and tells a later clean-up where to look.
        site.remove();
        try {
            if (shells != null && runFolder != null) {
                Logs.keep(shells, wiring.topology(), runFolder);
            }
        } finally {
            scratch.delete();
        }
    }

    @Override
    public void close() {
        remove(null);
    }
}
