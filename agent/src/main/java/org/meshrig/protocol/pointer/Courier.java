package org.meshrig.protocol.pointer;

import java.nio.ByteBuffer;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.function.IntFunction;
import org.meshrig.protocol.Context;
import org.meshrig.protocol.Packet;
import org.meshrig.protocol.kit.NeighbourSensing;
import org.meshrig.protocol.kit.SourceRoute;

/**
 * Carries letters along source routes, shortens those routes where it can, fills the path cache, and tells both ends of
 * a pointer when a link under it fails (dht-routing, sections 2 and 3.1.2). It also senses the node's neighbours.
 */
public final class Courier {
    /** The tables that a protocol with a courier lists first. Both hold routes under their last node's identifier. */
    public static final List<String> TABLES = List.of("neighbours", "path-cache");

    public static final int NEIGHBOURS = 0;
    public static final int PATH_CACHE = 1;

    /** Longer routes are not used, so that every packet fits a datagram. */
    public static final int MOST_HOPS = 4000;

    private final Context context;
    private final Client client;
    private final boolean caching;
    private final SourceRoute here;
    private final NeighbourSensing sensing;
    private final RouteTable cache;
    private final SoftState<Watch, Watch> watches;

    /** Only these are refused as a next hop: a new link is usable once either end has found it to work both ways. */
    private final Set<Integer> lostNeighbours = new HashSet<>();

    /** The router that a courier serves. */
    public interface Client extends NeighbourSensing.Listener {
        /** A letter for this node. The way back has no hops if the letter began here. */
        void onLetter(SourceRoute back, Letter letter);

        /** A link has failed, here or on the way of some pointer. */
        void onLinkBroken(int one, int other);
    }

    /** Who must hear of it when a neighbour is lost. */
    private record Watch(int neighbour, SourceRoute toEnd) {}

    public Courier(Context context, boolean caching, Client client) {
        this.context = context;
        this.client = client;
        this.caching = caching;
        here = SourceRoute.of(context.self());
        cache = new RouteTable(context, PATH_CACHE);
        watches = new SoftState<>(context, watch -> {});
        sensing = new NeighbourSensing(context, new Links());
    }

    /** Reads what follows the type byte. The reader gets each type after {@link Letter#TYPES}. */
    public static Packet read(int type, ByteBuffer in, IntFunction<Letter> readLetter) {
        return Envelope.read(type, in, readLetter);
    }

    /** A live view, in rising order. */
    public NavigableSet<Integer> neighbours() {
        return sensing.neighbours();
    }

    public void send(SourceRoute route, Letter letter) {
        relay(here, route, letter);
    }

    /** Sends on a letter that arrived here, so that its next addressee learns the whole way back. */
    public void relay(SourceRoute back, SourceRoute route, Letter letter) {
        boolean exact = letter.retraces() || letter instanceof Letter.Broken;
        SourceRoute ahead = exact ? route : shortened(route);
        if (ahead.hops() == 0 || Math.max(ahead.hops(), back.hops()) > MOST_HOPS) {
            return;
        }
        int next = ahead.node(1);
        if (!lostNeighbours.contains(next)) {
            layTrail(back, ahead, letter);
            context.send(next, new Envelope(back, ahead.slice(1, ahead.hops()), letter));
        } else if (!(letter instanceof Letter.Broken)) {
            send(back, new Letter.Broken(context.self(), next));
            forget(context.self(), next);
        }
    }

    /** Takes the packet if it is a HELLO or a letter, and says whether it was. */
    public boolean accept(int neighbour, Packet packet) {
        if (!(packet instanceof Envelope envelope)) {
            return sensing.accept(neighbour, packet);
        }
        if (envelope.back().first() != neighbour || envelope.ahead().first() != context.self()) {
            return true;
        }
        lostNeighbours.remove(neighbour);
        SourceRoute back = SourceRoute.of(context.self(), neighbour).then(envelope.back());
        Letter letter = envelope.letter();
        if (letter instanceof Letter.Broken broken) {
            relay(back, envelope.ahead(), letter);
            forget(broken.one(), broken.other());
        } else if (envelope.ahead().hops() > 0) {
            relay(back, envelope.ahead(), letter);
        } else {
            layTrail(back, here, letter);
            client.onLetter(back, letter);
        }
        return true;
    }

    /** Takes the shortcut, over a link or a cached route, that saves most hops. */
    private SourceRoute shortened(SourceRoute route) {
        SourceRoute best = route;
        for (int place = route.hops(); place > 1; place--) {
            int node = route.node(place);
            SourceRoute shortcut = sensing.isNeighbour(node) ? here.extendedTo(node) : cache.to(node);
            if (shortcut != null && shortcut.hops() + route.hops() - place < best.hops()) {
                best = shortcut.then(route.slice(place, route.hops()));
            }
        }
        return best;
    }

    private void layTrail(SourceRoute back, SourceRoute ahead, Letter letter) {
        if (letter.retraces()) {
            remember(back, ahead, letter);
            remember(ahead, back, letter);
        }
    }

    private void remember(SourceRoute toOneEnd, SourceRoute toOtherEnd, Letter letter) {
        if (toOneEnd.hops() == 0) {
            return;
        }
        int lifetime =
                letter instanceof Letter.Ack ack ? ack.lifetimeMillis() : SoftState.lifetimeMillis(context.timers());
        if (toOtherEnd.hops() > 0) {
            Watch watch = new Watch(toOneEnd.node(1), toOtherEnd);
            watches.put(watch, watch, lifetime);
        }
        if (caching && letter instanceof Letter.Ack && toOneEnd.hops() > 1) {
            cache.offer(toOneEnd, lifetime);
        }
    }

    private void forget(int one, int other) {
        cache.dropCrossing(one, other);
        client.onLinkBroken(one, other);
    }

    private final class Links implements NeighbourSensing.Listener {
        @Override
        public void onNeighbourUp(int neighbour) {
            lostNeighbours.remove(neighbour);
            context.putEntry(NEIGHBOURS, Identifiers.of(neighbour), context.self(), neighbour);
            client.onNeighbourUp(neighbour);
        }

        @Override
        public void onNeighbourDown(int neighbour) {
            lostNeighbours.add(neighbour);
            context.removeEntry(NEIGHBOURS, Identifiers.of(neighbour));
            for (Watch watch : watches.keysWhere(each -> each.neighbour == neighbour)) {
                watches.remove(watch);
                send(watch.toEnd, new Letter.Broken(context.self(), neighbour));
            }
            forget(context.self(), neighbour);
            client.onNeighbourDown(neighbour);
        }
    }
}
