package org.meshrig.protocol.ring;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.meshrig.protocol.Entries;
import org.meshrig.protocol.ForwardingRule;
import org.meshrig.protocol.Header;
import org.meshrig.protocol.Hop;
import org.meshrig.protocol.pointer.Courier;
import org.meshrig.protocol.pointer.Identifiers;
import org.meshrig.protocol.pointer.RouteWords;

/**
 * Sends a packet along the route that ends closest before its destination on the ring (dht-routing, section 2). The
 * header is what remains of that route.
 *
 * @param shortcuts whether a node part way along may switch to a route that ends closer, or is shorter
 */
record GreedyRule(boolean shortcuts) implements ForwardingRule {
    /** The successor and the fingers. */
    static final int POINTERS = 2;

    @Override
    public List<String> tables() {
        return Stream.concat(Courier.TABLES.stream(), Stream.of("pointers")).toList();
    }

    @Override
    public @Nullable Hop forward(int node, int source, int destination, Header header, Entries entries) {
        long[] route = header.length() > 1 ? header.toArray() : new long[] {node};
        if (shortcuts || route.length == 1) {
            route = improve(route, Identifiers.of(destination), entries, Courier.NEIGHBOURS);
        }
        return route.length == 1 ? null : RouteWords.follow(route);
    }

    /** The best of a route and those in the tables from {@code firstTable} on. Each switch is progress, so none loops. */
    static long[] improve(long[] route, long key, Entries entries, int firstTable) {
        long[] best = route;
        for (int table = firstTable; table <= POINTERS; table++) {
            long[] other = entries.preceding(table, key);
            if (other != null && isBetter(other, best, key)) {
                best = other;
            }
        }
        return best;
    }

    private static boolean isBetter(long[] route, long[] than, long key) {
        return RouteWords.last(route) == RouteWords.last(than)
                ? route.length < than.length
                : Identifiers.precedesMoreClosely(RouteWords.last(route), RouteWords.last(than), key);
    }
}
