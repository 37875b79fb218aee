package org.meshrig.backend.emulation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.meshrig.input.EnvironmentException;
import org.meshrig.input.Micros;
import org.meshrig.node.Totals;
import org.meshrig.node.live.MachineClock;
import org.meshrig.node.live.Order;
import org.meshrig.topology.Topology;

/**
 * The processes of a mesh: the air, a life for each node that is up, and spares. A JVM takes too long to start on time,
 * so a node that is to return has its next life waiting.
 */
final class Crew {
    /**
     * A process is taken to hang when this long has passed since the last answer to a mark. While answers still come,
     * the machine is only slow, and that is for the guard to judge.
     */
    private static final long SILENCE_SECONDS = 60;

    /** A spare's launch takes CPU, so it keeps this distance from a failure unless the return is already known. */
    private static final long SPARE_DELAY_MICROS = Micros.SECOND;

    private static final long LOAD_PERIOD_MICROS_A_NODE = 20 * Micros.MILLISECOND;

    private final Topology topology;
    private final Shells shells;
    private final Launcher launcher;
    private final Seat[] seats;
    private final Life air;
    private final List<Life> retired = new ArrayList<>();
    private final Map<Life, String> names = new HashMap<>();
    private final Set<String> deaths = new LinkedHashSet<>();
    private Totals retiredTotals = Totals.NONE;
    private boolean anyDied;

    /** One node's lives. */
    private static final class Seat {
        private final Deque<Life> spares = new ArrayDeque<>();
        private @Nullable Life running;
        private @Nullable Life previous;
        private int launches;
        private int returnsAhead;
        private long downSince;
    }

    Crew(Topology topology, Shells shells, Launcher launcher) {
        this.topology = topology;
        this.shells = shells;
        this.launcher = launcher;
        seats = Stream.generate(Seat::new).limit(topology.size()).toArray(Seat[]::new);
        air = launcher.air();
        names.put(air, "the process that carries lossy and shaped links");
    }

    /** Launches a few JVMs at a time, since hundreds at once would only crowd each other out. */
    void launchAll() {
        int together = 2 * Runtime.getRuntime().availableProcessors();
        List<Life> launched = new ArrayList<>();
        for (int node = 0; node < seats.length + together; node++) {
            shells.check();
            if (node >= together) {
                requireReady(launched.get(node - together));
            }
            if (node < seats.length) {
                launched.add(addSpare(node));
            }
        }
        requireReady(air);
    }

    /** Starts the air now, and these nodes at one instant a moment later, which it returns. */
    synchronized long startAll(IntPredicate up) {
        air.send(new Order.Start(MachineClock.micros(), loadPeriod()));
        long time = MachineClock.micros() + 20 * Micros.MILLISECOND + seats.length * Micros.MILLISECOND;
        IntStream.range(0, seats.length).filter(up).forEach(node -> start(node, time));
        return time;
    }

    void tellAir(Order order) {
        air.send(order);
    }

    synchronized boolean isUp(int node) {
        return seats[node].running != null;
    }

    synchronized void tell(int node, Order order) {
        Optional.ofNullable(seats[node].running).ifPresent(life -> life.send(order));
    }

    /** To be called when a start is scheduled, and matched by {@link #returnPassed} when its time has come. */
    synchronized void expectReturn(int node) {
        if (++seats[node].returnsAhead > seats[node].spares.size()) {
            addSpare(node);
        }
    }

    synchronized void returnPassed(int node) {
        seats[node].returnsAhead--;
    }

    /** Waits until the last life of a node that is down has been cleared away, and the next can start. */
    void awaitReturn(int node) {
        Life previous;
        Life next;
        synchronized (this) {
            previous = seats[node].previous;
            next = seats[node].spares.element();
        }
        if (previous != null) {
            shells.await(previous.cleared(), "end " + name(previous));
        }
        shells.await(next.ready(), "start " + name(next));
    }

    synchronized void start(int node, long time) {
        Life life = seats[node].spares.remove();
        seats[node].running = life;
        life.send(new Order.Start(time, loadPeriod()));
    }

    synchronized void stop(int node, long time) {
        Seat seat = seats[node];
        Life life = seat.running;
        if (life != null) {
            life.stop(time);
            retired.add(life);
            seat.previous = life;
            seat.running = null;
            seat.downSince = time;
        }
    }

    /** Launches one spare for a node that is down and has none. */
    synchronized void replenish() {
        long before = MachineClock.micros() - SPARE_DELAY_MICROS;
        IntStream.range(0, seats.length)
                .filter(node -> !isUp(node) && seats[node].spares.isEmpty() && seats[node].downSince < before)
                .findFirst()
                .ifPresent(this::addSpare);
    }

    /** Returns once every process has reported all that it did up to now, or has been given up. */
    void mark(boolean audit) {
        Map<Life, Future<Boolean>> marks = new LinkedHashMap<>();
        reporting().forEach(life -> marks.put(life, life.mark(audit)));
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(SILENCE_SECONDS);
        for (Map.Entry<Life, Future<Boolean>> mark : marks.entrySet()) {
            try {
                if (!mark.getValue().isDone()) {
                    mark.getValue().get(Math.max(0, deadline - System.nanoTime()), TimeUnit.NANOSECONDS);
                    deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(SILENCE_SECONDS);
                }
            } catch (TimeoutException | ExecutionException silent) {
                mark.getKey().kill();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new CancellationException("interrupted");
            }
        }
        takeStock();
    }

    synchronized Totals totals() {
        return reporting().stream().map(Life::totals).reduce(retiredTotals, Totals::plus);
    }

    /** Those since the last call, and again those whose nodes ought to be running still. */
    synchronized List<String> takeDeaths() {
        takeStock();
        List<String> taken = List.copyOf(deaths);
        deaths.clear();
        return taken;
    }

    synchronized boolean anyDied() {
        takeStock();
        return anyDied;
    }

    private synchronized void takeStock() {
        for (Life life : reporting()) {
            boolean gone = life.gone();
            if (life.diedUnasked()) {
                anyDied = true;
                deaths.add(name(life) + " died unasked. Its log ends: " + life.lastWords());
            }
            if (gone && retired.remove(life)) {
                retiredTotals = retiredTotals.plus(life.totals());
            }
        }
    }

    private synchronized List<Life> reporting() {
        List<Life> lives = new ArrayList<>(retired);
        lives.add(air);
        Arrays.stream(seats).flatMap(seat -> Stream.ofNullable(seat.running)).forEach(lives::add);
        return lives;
    }

    private synchronized Life addSpare(int node) {
        Life life = launcher.node(node, seats[node].launches++);
        names.put(life, "the agent of node " + topology.id(node));
        seats[node].spares.add(life);
        return life;
    }

    private void requireReady(Life life) {
        if (!shells.await(life.ready(), "start " + name(life))) {
            throw new EnvironmentException("cannot start " + name(life) + ": " + life.lastWords());
        }
    }

    private synchronized String name(Life life) {
        return Objects.requireNonNull(names.get(life));
    }

    /** Reading the load is itself a load, so larger meshes do it less often. */
    private long loadPeriod() {
        return Math.max(Micros.SECOND, seats.length * LOAD_PERIOD_MICROS_A_NODE);
    }
}
