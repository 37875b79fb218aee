package org.meshrig.protocol.olsr;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.meshrig.protocol.Context;
import org.meshrig.protocol.Timers;
import org.meshrig.protocol.kit.Periodic;
import org.meshrig.timers.LiveTimers;
import org.meshrig.topology.Topology;
import org.meshrig.topology.centrality.Metric;

/**
 * Pop-Routing on the node itself (pop-routing, section IX): every period it computes all nodes' timers from its own
 * link-state database, off the message path, and takes its own.
 */
final class LiveTuning {
    private final Context context;
    private final Metric metric;
    private final Timers defaults;
    private final Supplier<List<Adjacency>> database;
    private final Consumer<Timers> retune;
    private List<Adjacency> tunedFor = List.of();
    private boolean computing;

    private LiveTuning(Context context, Metric metric, Supplier<List<Adjacency>> database, Consumer<Timers> retune) {
        this.context = context;
        this.metric = metric;
        this.database = database;
        this.retune = retune;
        defaults = context.timers();
    }

    /** Does nothing unless the node is configured for it. The database gives each node's links, by node. */
    static void startIfConfigured(
            Context context, OlsrConfig config, Supplier<List<Adjacency>> database, Consumer<Timers> retune) {
        String metric = context.configuration().get(LiveTimers.METRIC);
        if (metric != null) {
            LiveTuning tuning = new LiveTuning(context, Metric.valueOf(metric), database, retune);
            Periodic.every(context, config.popPeriodMicros(), tuning::compute);
        }
    }

    private void compute() {
        List<Adjacency> links = database.get();
        if (computing || links.equals(tunedFor)) {
            return;
        }
        computing = true;
        tunedFor = links;
        int self = context.self();
        context.offload(() -> timersOf(self, links), timers -> {
            computing = false;
            retune.accept(timers);
        });
    }

    /** As in route computation, a link counts only while both of its ends list it. */
    private Timers timersOf(int self, List<Adjacency> links) {
        Topology.Builder known = Topology.builder().node(Integer.toString(self));
        for (int node = 0; node < links.size(); node++) {
            Adjacency leaving = links.get(node);
            for (int i = 0; i < leaving.size(); i++) {
                int other = leaving.node(i);
                int back =
                        node < other && other < links.size() ? links.get(other).costTo(node) : LinkQuality.BROKEN;
                if (Math.max(leaving.cost(i), back) < LinkQuality.BROKEN) {
                    double etx = (leaving.cost(i) + back) / (2.0 * LinkQuality.UNIT_COST);
                    known.link(Integer.toString(node), Integer.toString(other), etx);
                }
            }
        }
        return LiveTimers.of(known.build(), Integer.toString(self), metric, defaults);
    }
}
