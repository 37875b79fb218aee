package org.meshrig.protocol.hypercube;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * One node's entries for the tree T, worked out from what its neighbours claim.
 *
 * <p>Every holder claims its block. The claim follows the entries for shorter prefixes to its guardian, the holder of
 * the smallest block around it or else the root, and leaves an entry at each node on the way. For a child that is one
 * hop. For a node that lost its parent it is the restoring message of section IV-A. The rest is ours: what nobody
 * claims falls back to the guardian, and of two claims to one main address one is refused.
 */
final class TreeTable {
    private final int self;
    private final @Nullable Block own;
    private final NavigableMap<Long, Integer> nextHops = new TreeMap<>();
    private final List<Standing.Claim> claims = new ArrayList<>();
    private final List<Holding> refusals = new ArrayList<>();

    private record Lead(Holding holding, int via) {}

    /** {@code peers} are the neighbours in the same cube. */
    TreeTable(int self, @Nullable Block own, Place place, Map<Integer, Standing> peers) {
        this.self = self;
        this.own = own;
        if (place.attached()) {
            nextHops.put(Block.ALL.key(), place.isRoot() ? self : place.uplink());
        }
        if (Block.ALL.equals(own) && !place.isRoot()) {
            // No guardian could tell whether another node holds the whole space too, so only the root may.
            refusals.add(new Holding(Block.ALL, self));
        }
        Collection<Lead> leads = chooseLeads(peers);
        leads.forEach(lead -> nextHops.put(lead.holding.block().key(), lead.via));
        for (Lead lead : leads) {
            Block block = lead.holding.block();
            Map.Entry<Long, Integer> onward = Block.longestMatch(nextHops, block.base(), block.length() - 1);
            Standing next = onward == null ? null : peers.get(onward.getValue());
            if (onward != null && next != null && onward.getValue() != lead.via) {
                claims.add(new Standing.Claim(lead.holding, onward.getValue()));
                if (next.refusals().contains(lead.holding)) {
                    refusals.add(lead.holding);
                }
            }
        }
    }

    /** The neighbour towards the address, this node if it manages the address, or {@link Place#NOBODY}. */
    int nextHop(long address) {
        Map.Entry<Long, Integer> match = Block.longestMatch(nextHops, address, Block.MAX_LENGTH);
        return match == null ? Place.NOBODY : match.getValue();
    }

    Map<Long, Integer> nextHops() {
        return nextHops;
    }

    List<Standing.Claim> claims() {
        return claims;
    }

    List<Holding> refusals() {
        return refusals;
    }

    /** Whether this node must give up its address. */
    boolean evicted() {
        return own != null && refusals.contains(new Holding(own, self));
    }

    /** What this node manages and has not promised away, in whole blocks from the highest down. */
    List<Block> managed(Collection<Block> promised) {
        List<Block> borders = new ArrayList<>(promised);
        nextHops.keySet().forEach(key -> borders.add(new Block(key)));
        List<Block> managed = new ArrayList<>();
        collect(Block.ALL, false, borders, promised, managed);
        return managed;
    }

    private void collect(
            Block block, boolean withinMine, List<Block> borders, Collection<Block> promised, List<Block> managed) {
        if (promised.contains(block)) {
            return;
        }
        Integer nextHop = nextHops.get(block.key());
        boolean mine = nextHop == null ? withinMine : nextHop == self;
        List<Block> inside = borders.stream().filter(block::surrounds).toList();
        if (!inside.isEmpty()) {
            collect(block.upperHalf(), mine, inside, promised, managed);
            collect(block.lowerHalf(), mine, inside, promised, managed);
        } else if (mine) {
            managed.add(block);
        }
    }

    /** One lead for each claimed block. Of two holders the lower number keeps it. */
    private Collection<Lead> chooseLeads(Map<Integer, Standing> peers) {
        List<Lead> all = new ArrayList<>();
        if (own != null) {
            all.add(new Lead(new Holding(own, self), self));
        }
        peers.forEach((neighbour, standing) -> standing.claims().stream()
                .filter(claim -> claim.to() == self && claim.holding().holder() != self)
                .forEach(claim -> all.add(new Lead(claim.holding(), neighbour))));
        all.sort(Comparator.comparingInt(lead -> lead.holding.holder()));
        Map<Long, Lead> chosen = new TreeMap<>();
        for (Lead lead : all) {
            Block block = lead.holding.block();
            boolean takesMyAddress = own != null && own.surrounds(block) && own.base() == block.base();
            if (takesMyAddress
                    || !chosen.computeIfAbsent(block.key(), key -> lead).holding.equals(lead.holding)) {
                refusals.add(lead.holding);
            }
        }
        return chosen.values();
    }
}
