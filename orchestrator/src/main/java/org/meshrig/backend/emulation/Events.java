package org.meshrig.backend.emulation;

import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.meshrig.input.Micros;
import org.meshrig.node.live.MachineClock;
import org.meshrig.node.live.Order;
import org.meshrig.trace.Change;

/** Makes events and probes happen on time, and tells the timeline when they did. */
final class Events implements AutoCloseable {
    /**
     * The kernel takes a few milliseconds over a change of links. An event that is in force this soon keeps its own
     * time, so that it falls into the same snapshot as in the simulator. A later one is recorded when it struck.
     */
    private static final long ON_TIME_MICROS = 20 * Micros.MILLISECOND;

    /** Waking every agent for its news takes up the CPUs for a while, which must not be just before an event. */
    private static final long RIGHT_OF_WAY_MICROS = 100 * Micros.MILLISECOND;

    private final NavigableSet<Long> eventTimes = new TreeSet<>();
    private final Medium medium;
    private final Crew crew;
    private final Timeline timeline;
    private final Notices notices;
    private final Clockwork clockwork;
    private long lastStamp;

    Events(Medium medium, Crew crew, Timeline timeline, Notices notices) {
        this.medium = medium;
        this.crew = crew;
        this.timeline = timeline;
        this.notices = notices;
        clockwork = new Clockwork(timeline::now);
    }

    void schedule(long time, String label, List<Change> changes) {
        medium.prepare(changes);
        returning(changes).forEach(crew::expectReturn);
        eventTimes.add(time);
        clockwork.at(time, () -> strike(time, label, changes));
    }

    void scheduleProbe(long time, int probeId, int source, int destination) {
        clockwork.at(time, () -> {
            lastStamp = timeline.now();
            notices.guard().onTimers(List.of((int) Math.min(Integer.MAX_VALUE, lastStamp - time)));
            timeline.add(lastStamp, observer -> observer.onProbeSent(probeId, source, destination));
            crew.tell(source, new Order.SendProbe(probeId, destination));
        });
    }

    /** Returns once all up to this time has happened, and the next event too if it is about to. */
    void awaitPast(long time) {
        clockwork.awaitPast(time);
        eventTimes.headSet(time, true).clear();
        if (!eventTimes.isEmpty() && eventTimes.first() <= timeline.now() + RIGHT_OF_WAY_MICROS) {
            clockwork.awaitPast(eventTimes.first());
        }
    }

    @Override
    public void close() {
        clockwork.close();
    }

    /** Links are cut before a node is ended, so its neighbours hear nothing of that. */
    private void strike(long time, String label, List<Change> changes) {
        Set<Integer> failing = new TreeSet<>();
        Set<Integer> starting = new TreeSet<>();
        for (Change change : changes) {
            if (change instanceof Change.NodeDown down) {
                failing.add(down.node());
                starting.remove(down.node());
            } else if (change instanceof Change.NodeUp up && (failing.contains(up.node()) || !crew.isUp(up.node()))) {
                starting.add(up.node());
            }
        }
        for (int node : starting) {
            if (failing.remove(node)) {
                crew.stop(node, timeline.toMachine(time));
            }
            crew.awaitReturn(node);
        }
        medium.apply(changes, crew::tellAir);
        long struck = timeline.now();
        // By way of the timeline, since an event at time 0 has struck before the driver says that it is measuring.
        timeline.add(time, observer -> notices.guard().onEvent(struck - time));
        lastStamp = struck - time <= ON_TIME_MICROS ? Math.max(lastStamp, time) : struck;
        timeline.add(lastStamp, observer -> {
            observer.onEvent(label);
            changes.forEach(observer::onChange);
        });
        failing.forEach(node -> crew.stop(node, timeline.toMachine(lastStamp)));
        starting.forEach(node -> crew.start(node, MachineClock.micros()));
        returning(changes).forEach(crew::returnPassed);
    }

    private static IntStream returning(List<Change> changes) {
        return changes.stream()
                .flatMapToInt(
                        change -> change instanceof Change.NodeUp up ? IntStream.of(up.node()) : IntStream.empty());
    }
}
