package org.meshrig.protocol.hierarchy;

import java.util.Comparator;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.meshrig.protocol.Alarm;
import org.meshrig.protocol.Context;
import org.meshrig.protocol.hierarchy.rules.Contender;

/** Founds a network, renames one that has lost the node that named it, and merges into a greater one (section 4.3). */
final class Networks {
    private final Context context;
    private final AddressSpace space;
    private final Pace pace;
    private final Membership membership;
    private final Migration migration;
    private final Persistence<Boolean> candidacy;
    private final Persistence<NetworkId> orphaned;
    private final Persistence<NetworkId> renamed;
    private final Persistence<Meeting> meeting;
    private final Alarm following;

    /** The own identity is part of the evidence, since a node that has just moved does not know its network's size. */
    private record Meeting(Identity own, long network) {}

    Networks(Context context, AddressSpace space, Membership membership, Joining joining, Migration migration) {
        this.context = context;
        this.space = space;
        this.membership = membership;
        this.migration = migration;
        pace = new Pace(context.timers());
        candidacy = new Persistence<>(context, unused -> joining.found());
        orphaned = new Persistence<>(context, this::rename);
        renamed = new Persistence<>(
                context,
                unused -> membership.rename(new NetworkId(membership.network().id(), 0)));
        meeting = new Persistence<>(context, unused -> merge());
        following = context.newAlarm(() -> newerName().ifPresent(membership::rename));
    }

    /** The network of a neighbour that has an address. */
    static Contender contender(Advert advert) {
        return contender(Objects.requireNonNull(advert.real()), advert.network());
    }

    private static Contender contender(RoutingTable table, NetworkId network) {
        return new Contender(table.network().members(), network.id());
    }

    void onRoutes() {
        RoutingTable table = membership.real();
        NetworkId network = membership.network();
        candidacy.observe(membership.isBestCandidate() ? true : null, pace.founding());
        boolean heir = table != null
                && table.isPrimary(space.levels())
                && network.owner() != table.identity().seniority()
                && network.former() == 0;
        orphaned.observe(heir ? network : null, pace.split(space.levels()));
        renamed.observe(network.former() == 0 ? null : network, pace.formerName());
        if (newerName().isPresent()) {
            following.startIn(0);
        }
        Advert greater = greaterNetwork();
        meeting.observe(
                table == null || greater == null
                        ? null
                        : new Meeting(table.identity(), greater.network().id()),
                Pace.SPREAD);
    }

    private Optional<NetworkId> newerName() {
        return membership
                .compatriots()
                .map(Advert::network)
                .filter(membership.network()::isRenamedBy)
                .findFirst();
    }

    private void rename(NetworkId old) {
        RoutingTable table = membership.real();
        if (table != null && membership.network().equals(old)) {
            membership.rename(new NetworkId(NetworkId.draw(table.identity().seniority(), context.random()), old.id()));
        }
    }

    private @Nullable Advert greaterNetwork() {
        RoutingTable table = membership.real();
        NetworkId network = membership.network();
        return table == null
                ? null
                : membership.neighbours().adverts().values().stream()
                        .filter(advert -> advert.real() != null && !network.sameNetwork(advert.network()))
                        .max(Comparator.comparing(Networks::contender))
                        .filter(advert -> contender(table, network).yieldsTo(contender(advert)))
                        .orElse(null);
    }

    /** A network merges one top-level group at a time, from the border inwards. */
    private void merge() {
        RoutingTable table = membership.real();
        Advert greater = greaterNetwork();
        if (table == null || greater == null) {
            return;
        }
        RoutingTable theirs = Objects.requireNonNull(greater.real());
        int top = space.levels() - 1;
        boolean collides = theirs.summary(top, space.digit(table.group(top))).members() > 0;
        Vacancy samePlace = new Vacancy(
                greater.network().id(),
                table.group(top),
                Identity.generationAfter(theirs.identity().generation()));
        boolean keeps = contender(table, membership.network()).keepsGroupOnMerging(collides);
        migration.lead(table, top, Cause.MERGE, keeps ? samePlace : null);
    }
}
