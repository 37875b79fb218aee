package org.meshrig.backend.emulation;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.meshrig.backend.Health;
import org.meshrig.backend.Mesh;
import org.meshrig.backend.MeshPlan;
import org.meshrig.backend.Surroundings;
import org.meshrig.backend.capture.Capture;
import org.meshrig.backend.daemon.Daemon;
import org.meshrig.backend.machine.Scratch;
import org.meshrig.input.Micros;
import org.meshrig.node.Totals;
import org.meshrig.recording.MeshObserver;
import org.meshrig.recording.WallSeconds;
import org.meshrig.trace.Change;
import org.meshrig.trace.MeshState;

/** A mesh of real processes on the real clock, at any {@link Site}. */
public final class EmulatedMesh implements Mesh {
    /** Enough to launch the JVM of a node that is to return, and to let the driver fall behind a little. */
    private static final long LEAD_MICROS = Micros.SECOND;

    private static final int MOST_DEATHS_TOLD = 3;

    private final Site site;
    private final MeshPlan plan;
    private final Surroundings surroundings;
    private final Casting casting;
    private final Timeline timeline;
    private final Rig rig;

    /** What must be closed before the rig is removed, the latest first. */
    private final Deque<Runnable> parts = new ArrayDeque<>();

    private @Nullable Running running;
    private volatile boolean closed;
    private @Nullable Health lastHealth;
    private Totals lastTotals = Totals.NONE;
    private WallSeconds wall = WallSeconds.NONE;

    private record Running(Switchboard switchboard, Notices notices, Crew crew, Events events) {}

    private EmulatedMesh(Site site, Path home, MeshPlan plan, MeshObserver observer, Surroundings surroundings) {
        this.site = site;
        this.plan = plan;
        this.surroundings = surroundings;
        casting = new Casting(plan);
        timeline = new Timeline(observer);
        site.prepare(surroundings);
        surroundings.stop().check();
        rig = new Rig(site, home, new Wiring(plan.topology(), casting.ipv6()));
    }

    /** As {@link Backend#start}. */
    public static EmulatedMesh start(
            Site site, EmulationOptions options, MeshPlan plan, MeshObserver observer, Surroundings surroundings) {
        EmulatedMesh mesh = new EmulatedMesh(site, options.home(), plan, observer, surroundings);
        try {
            mesh.build(options.capture() ? surroundings.folder() : null);
            return mesh;
        } catch (RuntimeException e) {
            try {
                mesh.close();
            } catch (RuntimeException also) {
                e.addSuppressed(also);
            }
            throw e;
        }
    }

    public Scratch scratch() {
        return rig.scratch();
    }

    /** The present time on the mesh's clock. */
    public long now() {
        return timeline.now();
    }

    /** Tells of the agents that have died unasked. */
    public List<String> deaths() {
        return running().crew().takeDeaths();
    }

    /** See {@link Site#door}. */
    public List<String> door(int node) {
        return site.door(node);
    }

    @Override
    public long leadMicros() {
        return LEAD_MICROS;
    }

    @Override
    public void schedule(long time, String label, List<Change> changes) {
        running().events().schedule(time, label, changes);
    }

    @Override
    public void scheduleProbe(long time, int probeId, int source, int destination) {
        running().events().scheduleProbe(time, probeId, source, destination);
    }

    @Override
    public void runUntil(long time) {
        Running now = running();
        now.events().awaitPast(time);
        now.crew().mark(false);
        now.switchboard().check();
        site.check();
        now.crew().replenish();
        timeline.tellUntil(time);
    }

    @Override
    public Totals totals() {
        if (!closed) {
            Totals own = running().crew().totals();
            lastTotals = casting.countedByHub() == null
                    ? own
                    : rig.medium().counted(Daemon.MESSAGE_TYPE).plus(new Totals(0, 0, Map.of(), own.counters()));
        }
        return lastTotals;
    }

    @Override
    public void beginMeasuring() {
        running().notices().renewGuard();
    }

    @Override
    public boolean intact() {
        return !running().crew().anyDied();
    }

    @Override
    public Health takeHealth() {
        Health health = lastHealth != null ? lastHealth : audit(running());
        health = new Health(health.doubts(), health.fidelity(), wall);
        wall = WallSeconds.NONE;
        return health;
    }

    @Override
    public void close() {
        if (closed) {
            return;
        }
        closed = true;
        long began = System.nanoTime();
        try {
            if (running != null) {
                running.events().close();
                lastHealth = audit(running);
                began = System.nanoTime();
            }
        } finally {
            try {
                parts.forEach(Runnable::run);
            } finally {
                rig.remove(surroundings.folder());
                wall = new WallSeconds(wall.wiring(), wall.startup(), 0, WallSeconds.since(began));
            }
        }
    }

    private void build(@Nullable Path captureFolder) {
        surroundings.progress().accept("wiring " + plan.topology().size() + " nodes");
        long began = System.nanoTime();
        MediumRules rules = new MediumRules(captureFolder != null, casting.countedByHub());
        casting.install(site, rig.scratch());
        rig.build(rules, casting.udpPorts(), plan.initial(), this::checkStop);
        double wiring = WallSeconds.since(began);

        surroundings.progress().accept("starting " + plan.routing().name() + " on them");
        began = System.nanoTime();
        Capture capture = captureFolder == null ? null : Capture.in(captureFolder);
        if (capture != null) {
            parts.push(capture::close);
        }
        Notices notices = new Notices(timeline, capture);
        Switchboard switchboard = new Switchboard(rig.scratch().common().resolve("socket"));
        parts.push(switchboard::close);
        List<String> java = AgentCode.install(rig.scratch(), site.java(), casting.agentRouting());
        Launcher launcher = new Launcher(rig, casting, switchboard, notices, java);
        launcher.rehearse();
        Crew crew = new Crew(plan.topology(), rig.shells(), launcher);
        crew.launchAll();
        rig.airOrders().forEach(crew::tellAir);
        MeshState start = new MeshState(plan.topology());
        plan.initial().forEach(start::apply);
        timeline.add(0, observer -> plan.initial().forEach(observer::onChange));
        timeline.startAt(crew.startAll(start::isUp));
        notices.renewGuard();
        running = new Running(switchboard, notices, crew, new Events(rig.medium(), crew, timeline, notices));
        wall = new WallSeconds(wiring, WallSeconds.since(began), 0, 0);
    }

    /** Once the mesh runs, a stop is the driver's affair: it has a recording to finish first. */
    private void checkStop() {
        if (running == null) {
            surroundings.stop().check();
        }
    }

    /** Reading every node's memory makes timers late, so the lateness is taken before that. */
    private static Health audit(Running running) {
        running.notices().guard().stopTimers();
        running.crew().mark(true);
        Health health = running.notices().guard().verdict();
        running.notices().renewGuard();
        List<String> deaths = running.crew().takeDeaths();
        List<String> doubts = new ArrayList<>(deaths.subList(0, Math.min(MOST_DEATHS_TOLD, deaths.size())));
        if (deaths.size() > MOST_DEATHS_TOLD) {
            doubts.add(deaths.size() - MOST_DEATHS_TOLD + " more agents died unasked");
        }
        doubts.addAll(health.doubts());
        return new Health(doubts, health.fidelity(), WallSeconds.NONE);
    }

    private Running running() {
        return Objects.requireNonNull(running);
    }
}
