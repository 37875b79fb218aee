package org.meshrig.timers;

import org.meshrig.input.InputException;
import org.meshrig.protocol.Protocol;
import org.meshrig.protocol.Routing;
import org.meshrig.protocol.Setting;
import org.meshrig.protocol.Settings;
import org.meshrig.protocol.Timers;
import org.meshrig.topology.Topology;
import org.meshrig.topology.centrality.Metric;

/** What the harness and a router agree on for {@code pop-live}. */
public final class LiveTimers {
    /** The key of a node's configuration that turns it on. Its value is the name of a {@link Metric}. */
    public static final String METRIC = "pop.metric";

    /** A protocol that declares this setting can tune itself. */
    public static final Setting PERIOD =
            new Setting("pop.period", "30s", "Under pop-live, time between two computations of a node's timers");

    private LiveTimers() {}

    /** One node's timers under Pop-Routing, on the graph that it knows. */
    public static Timers of(Topology known, String node, Metric metric, Timers defaults) {
        return new PopRouting(Constraints.NONE, false)
                .plan(TimerProblem.of(known, metric, defaults, Validities.DEFAULT))
                .timers()
                .get(known.node(node));
    }

    /** Refuses a routing whose nodes cannot tune themselves. */
    public static void requireSupport(Routing routing, Settings settings) {
        if (!(routing instanceof Protocol) || !settings.values().containsKey(PERIOD.key())) {
            throw new InputException("pop-live: " + routing.name() + " does not tune itself. Use --timers pop, "
                    + "or run meshrig prince beside a real olsrd or olsrd2");
        }
        if (!settings.values().getOrDefault("olsr.tc-redundancy", "2").equals("2")) {
            throw new InputException("pop-live: nodes know the whole graph only if TCs list all neighbours. "
                    + "Set olsr.tc-redundancy=2, or use --timers pop");
        }
    }
}
