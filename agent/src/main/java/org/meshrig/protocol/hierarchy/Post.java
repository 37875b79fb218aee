package org.meshrig.protocol.hierarchy;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.BiConsumer;
import org.meshrig.protocol.Alarm;
import org.meshrig.protocol.Context;
import org.meshrig.protocol.kit.SourceRoute;

/**
 * Carries letters. Within the target group a name descends to the address nearest its hash, an eviction stops at the
 * first member, and anything else descends to the eldest member, which is the primary. Letters can be lost.
 */
final class Post {
    /** Keeps every trail, and every path that holds one, within a datagram. */
    static final int MOST_HOPS = 2048;

    private final Context context;
    private final AddressSpace space;
    private final Membership membership;
    private final BiConsumer<Letter, SourceRoute> recipient;

    /** Letters to this node wait their turn too, so that a sender is never answered in the middle of sending. */
    private final Queue<Envelope.AlongRoute> local = new ArrayDeque<>();

    private final Alarm localDelivery;

    /** The recipient gets each letter with the way that it came, which ends at this node. */
    Post(Context context, AddressSpace space, Membership membership, BiConsumer<Letter, SourceRoute> recipient) {
        this.context = context;
        this.space = space;
        this.membership = membership;
        this.recipient = recipient;
        localDelivery = context.newAlarm(this::deliverLocal);
    }

    void send(Letter letter, Group target) {
        send(letter, target, Identity.REAL);
    }

    /** Sends by the routes of one of this node's identities. */
    void send(Letter letter, Group target, int tag) {
        forward(letter, SourceRoute.of(context.self()), target, tag);
    }

    /** Has a neighbour send it on, for a node that is not yet in the target group or in any. */
    void sendThrough(int neighbour, Letter letter, Group target) {
        context.send(neighbour, new Envelope.ToGroup(letter, SourceRoute.of(context.self()), target, Identity.REAL));
    }

    /** The route starts at this node. */
    void sendAlong(Letter letter, SourceRoute route) {
        relay(letter, route, 0);
    }

    void receive(Envelope envelope) {
        if (envelope instanceof Envelope.AlongRoute along) {
            if (along.route().node(along.place()) == context.self()) {
                relay(along.letter(), along.route(), along.place());
            }
        } else if (envelope instanceof Envelope.ToGroup routed && !isLooping(routed.trail())) {
            forward(routed.letter(), routed.trail().extendedTo(context.self()), routed.target(), routed.tag());
        }
    }

    /** A letter can rightly pass a node once for each level, under another identity each time. */
    private boolean isLooping(SourceRoute trail) {
        int visits = 0;
        for (int place = 0; place <= trail.hops(); place++) {
            visits += trail.node(place) == context.self() ? 1 : 0;
        }
        return visits > space.levels() || trail.hops() >= MOST_HOPS;
    }

    private void relay(Letter letter, SourceRoute route, int place) {
        if (place < route.hops()) {
            context.send(route.node(place + 1), new Envelope.AlongRoute(letter, route, place + 1));
        } else {
            arrive(letter, route);
        }
    }

    private void forward(Letter letter, SourceRoute trail, Group group, int tag) {
        RoutingTable table = membership.table(tag);
        if (table == null) {
            return;
        }
        Group target = group;
        while (table.isIn(target)) {
            if (target.level() == 0 || letter instanceof Letter.Eviction) {
                arrive(letter, trail);
                return;
            }
            if (table.size(target.level()) == 0) {
                return;
            }
            target = space.child(target, digitFor(letter, table, target.level() - 1));
        }
        GroupRoute route = table.routeTowards(target);
        if (route != null) {
            context.send(route.via(), new Envelope.ToGroup(letter, trail, target, route.viaTag()));
        }
    }

    private int digitFor(Letter letter, RoutingTable table, int level) {
        if (letter instanceof Letter.Name name) {
            return space.nearestDigit(name.name(), level, table.digits(level));
        }
        int eldest = table.summary(level + 1).eldest();
        int digit = 0;
        while (table.summary(level, digit).eldest() != eldest) {
            digit++;
        }
        return digit;
    }

    private void arrive(Letter letter, SourceRoute way) {
        if (way.hops() > 0) {
            recipient.accept(letter, way);
        } else {
            local.add(new Envelope.AlongRoute(letter, way, 0));
            localDelivery.startIn(0);
        }
    }

    private void deliverLocal() {
        for (int left = local.size(); left > 0; left--) {
            Envelope.AlongRoute next = local.remove();
            recipient.accept(next.letter(), next.route());
        }
    }
}
