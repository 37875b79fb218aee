package org.meshrig.run;

import java.util.List;
import java.util.random.RandomGenerator;

/**
 * The probes of a run.
 *
 * @param perSecond 0 for none
 * @param pairs the sources and destinations to draw from, or none for all ordered pairs
 */
public record Traffic(double perSecond, List<Pair> pairs) {
    public static final Traffic NONE = new Traffic(0, List.of());

    /** Two different nodes. */
    public record Pair(int source, int destination) {}

    public Traffic {
        pairs = List.copyOf(pairs);
    }

    /** Each probe samples one pair for 1 / rate seconds, and so stands for all pairs for that long. */
    double routeSecondsPerProbe(int nodes) {
        return perSecond == 0 ? 0 : (pairs.isEmpty() ? (double) nodes * (nodes - 1) : pairs.size()) / perSecond;
    }

    Pair draw(int nodes, RandomGenerator random) {
        if (!pairs.isEmpty()) {
            return pairs.get(random.nextInt(pairs.size()));
        }
        int source = random.nextInt(nodes);
        return new Pair(source, nodes == 1 ? source : (source + 1 + random.nextInt(nodes - 1)) % nodes);
    }
}
