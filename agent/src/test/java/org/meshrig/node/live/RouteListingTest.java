package org.meshrig.node.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.meshrig.node.Addresses;
import org.meshrig.node.NodeObserver;

class RouteListingTest {
    private static final int NONE = NodeObserver.NO_ROUTE;

    @Test
    void readsWhatIpPrintsOfIpv4() {
        assertThat(nextHops(false, """
            10.0.0.1 dev radio0 proto boot scope link
            10.0.0.2 via 10.0.0.4 dev radio0 metric 2 onlink
            10.0.0.2 via 10.0.0.1 dev radio0 metric 2 onlink
            unreachable 10.0.0.3 proto babel metric 4294967295 onlink
            10.0.0.4 via inet6 fe80::2 dev radio0 proto babel
            10.0.0.5 proto bird metric 32 \\\tnexthop via 10.0.0.4 dev radio0 weight 1 \\\tnexthop via 10.0.0.2 dev radio0 weight 1
            10.0.0.6 via 192.0.2.1 dev radio0 onlink
            10.1.0.7 via 10.0.0.1 dev radio0 onlink
            """)).containsExactly(0, 3, NONE, 1, 1, NONE, NONE);
    }

    @Test
    void readsWhatIpPrintsOfIpv6() {
        assertThat(nextHops(true, """
            fd00::1 via fe80::3 dev radio0 proto babel metric 1024 onlink pref medium
            fd00::1 via fe80::2 dev radio0 proto bird metric 32 pref medium
            fd00::2 proto bird metric 32 \\\tnexthop via fe80::7 dev radio0 weight 1 \\\tnexthop via fe80::5 dev radio0 weight 1 pref medium
            unreachable fd00::3 dev lo proto bird metric 32 pref medium
            fe80::/64 dev radio0 proto kernel metric 256 pref medium
            default via fe80::4 dev radio0 metric 1 pref medium
            """)).containsExactly(1, 4, NONE, 3, 3, 3, 3);
    }

    @Property(seed = "1", tries = 200)
    void agreesWithTryingEveryRouteOnEveryAddress(@ForAll long seed) {
        record Route(int network, int length, int metric, int via) {}
        Random random = new Random(seed);
        int nodes = 600;
        RouteListing listing = new RouteListing(nodes, false);
        List<Route> routes = new ArrayList<>();
        for (int i = 0; i < 12; i++) {
            int length = random.nextInt(4) == 0 ? 1 + random.nextInt(32) : 22 + random.nextInt(11);
            int network =
                    (Addresses.ofNode(random.nextInt(1000)) ^ (random.nextInt(8) / 7 << 16)) & -1 << (32 - length);
            Route route = new Route(network, length, random.nextInt(3), random.nextInt(nodes));
            routes.add(route);
            listing.add("%d.%d.%d.%d/%d via %s dev radio0 metric %d"
                    .formatted(
                            network >>> 24,
                            network >> 16 & 255,
                            network >> 8 & 255,
                            network & 255,
                            length,
                            Addresses.text(route.via),
                            route.metric));
        }
        routes.sort(Comparator.comparingInt((Route route) -> -route.length).thenComparingInt(Route::metric));

        for (int node = 0; node < nodes; node++) {
            int address = Addresses.ofNode(node);
            assertThat(listing.nextHop(node))
                    .isEqualTo(routes.stream()
                            .filter(route -> (address & -1 << (32 - route.length)) == route.network)
                            .map(Route::via)
                            .findFirst()
                            .orElse(NONE));
        }
    }

    private static int[] nextHops(boolean ipv6, String lines) {
        RouteListing listing = new RouteListing(7, ipv6);
        lines.lines().forEach(listing::add);
        return IntStream.range(0, 7).map(listing::nextHop).toArray();
    }
}
