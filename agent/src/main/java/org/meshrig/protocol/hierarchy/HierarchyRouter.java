package org.meshrig.protocol.hierarchy;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.meshrig.protocol.Context;
import org.meshrig.protocol.Packet;
import org.meshrig.protocol.Router;
import org.meshrig.protocol.kit.SourceRoute;

/** One node: puts the parts together, and hands each packet and each change of the routes to those it concerns. */
final class HierarchyRouter implements Router {
    private final Context context;
    private final DataPlane dataPlane;
    private final Membership membership;
    private final Post post;
    private final GroupMemory memory;
    private final Claims claims;
    private final PathSearch search;
    private final Joining joining;
    private final Migration migration;
    private final Preemption preemption;
    private final VirtualNodes virtualNodes;
    private final Splits splits;
    private final Networks networks;
    private final Directory directory;
    private List<RoutingTable> published = List.of();

    HierarchyRouter(Context context) {
        this.context = context;
        HierarchyConfig config = HierarchyConfig.of(context.settings());
        AddressSpace space = config.space();
        Pace pace = new Pace(context.timers());
        dataPlane = new DataPlane(space);
        membership = new Membership(context, config, this::onRoutes);
        post = new Post(context, space, membership, this::onLetter);
        memory = new GroupMemory(context, config, pace, membership, post);
        claims = new Claims(context, space, pace, post);
        search = new PathSearch(context, config, membership, post);
        joining = new Joining(context, config, membership, claims, search);
        migration = new Migration(context, space, membership, post, claims, joining);
        preemption = new Preemption(context, config, membership, search);
        virtualNodes = new VirtualNodes(context, pace, membership);
        splits = new Splits(context, space, membership, post, migration);
        networks = new Networks(context, space, membership, joining, migration);
        directory = new Directory(context, space, pace, membership, post);
        // So that the summary shows a zero, and not nothing.
        Stream.concat(
                        Arrays.stream(Cause.values()).map(cause -> cause.counter),
                        Stream.of(VirtualNodes.COUNTER, Directory.COUNTER))
                .forEach(counter -> context.count(counter, 0));
    }

    Membership membership() {
        return membership;
    }

    @Override
    public void onPacket(int neighbour, Packet packet) {
        if (packet instanceof Envelope envelope) {
            post.receive(envelope);
        } else if (packet instanceof Search wave) {
            // An answer goes back the way that the search came, which a one-way link would not allow.
            if (membership.neighbours().adverts().containsKey(neighbour)) {
                search.onSearch(wave);
            }
        } else if (packet instanceof Departure departure) {
            migration.onDeparture(departure);
        } else {
            membership.neighbours().accept(neighbour, packet);
        }
    }

    private void onLetter(Letter letter, SourceRoute way) {
        if (letter instanceof Letter.Name name) {
            directory.onName(name);
        } else if (letter instanceof Letter.Claim claim) {
            memory.onClaim(claim, way);
        } else if (letter instanceof Letter.Copy copy) {
            memory.onCopy(copy, way);
        } else if (letter instanceof Letter.Copied copied) {
            memory.onCopied(copied, way.first());
        } else if (letter instanceof Letter.Grant grant) {
            claims.onGrant(grant);
        } else if (letter instanceof Letter.Offer offer) {
            search.onOffer(offer);
        } else if (letter instanceof Letter.Commit commit) {
            migration.onCommit(commit);
        } else if (letter instanceof Letter.Handover handover) {
            migration.onHandover(handover);
        } else if (letter instanceof Letter.Eviction eviction) {
            splits.onEviction(eviction);
        }
    }

    private void onRoutes() {
        List<RoutingTable> tables = membership.tables();
        if (!tables.equals(published)) {
            published = tables;
            dataPlane.publish(tables, context);
        }
        memory.onRoutes();
        joining.onRoutes();
        preemption.onRoutes();
        virtualNodes.onRoutes();
        splits.onRoutes();
        networks.onRoutes();
        directory.onRoutes();
    }
}
