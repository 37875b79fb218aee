package org.meshrig.backend.emulation;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.meshrig.backend.capture.Capture;
import org.meshrig.backend.machine.Kernel;
import org.meshrig.node.live.MachineClock;
import org.meshrig.node.live.Notice;
import org.meshrig.recording.MeshObserver;

/** Passes what the processes report to the timeline, the guard and the capture. */
final class Notices {
    private final Timeline timeline;
    private final @Nullable Capture capture;
    private volatile FidelityGuard guard = newGuard();

    Notices(Timeline timeline, @Nullable Capture capture) {
        this.timeline = timeline;
        this.capture = capture;
    }

    FidelityGuard guard() {
        return guard;
    }

    /** Forgets the lateness and load so far. */
    void renewGuard() {
        guard = newGuard();
    }

    void ofNode(int node, Life life, Notice notice) {
        if (notice instanceof Notice.NextHop route) {
            add(life, route.time(), observer -> observer.onNextHop(node, route.destination(), route.nextHop()));
        } else if (notice instanceof Notice.Entry entry) {
            add(life, entry.time(), observer -> observer.onEntry(node, entry.table(), entry.key(), entry.value()));
        } else if (notice instanceof Notice.Condition state) {
            add(life, state.time(), observer -> observer.onCondition(node, state.name(), state.holds()));
        } else if (notice instanceof Notice.Delivered probe) {
            add(life, probe.time(), observer -> observer.onProbeDelivered(probe.probeId(), probe.hops()));
        } else {
            ofAny(life, notice);
        }
    }

    void ofAny(Life life, Notice notice) {
        if (notice instanceof Notice.Marked marked) {
            guard.onTimers(marked.latenessMicros());
        } else if (notice instanceof Notice.Load load) {
            guard.onLoad(life, load);
        } else if (notice instanceof Notice.Frame frame && capture != null) {
            capture.add(Math.max(0, timeline.ofMachine(frame.time())), frame.bytes());
        }
    }

    /** Whether the node had failed by then is known only when the time is told. */
    private void add(Life life, long machineTime, Consumer<MeshObserver> news) {
        timeline.add(timeline.ofMachine(machineTime), observer -> {
            if (life.countsAt(machineTime)) {
                news.accept(observer);
            }
        });
    }

    private static FidelityGuard newGuard() {
        return new FidelityGuard(MachineClock.micros(), new HostLoad(Kernel::read));
    }
}
