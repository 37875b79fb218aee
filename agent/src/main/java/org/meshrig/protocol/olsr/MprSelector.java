package org.meshrig.protocol.olsr;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Chooses the neighbours that relay this node's floods. */
final class MprSelector {
    private MprSelector() {}

    /** A symmetric neighbour, the cost of the link to it, and its own symmetric neighbours. */
    record Candidate(int node, int willingness, int cost, Adjacency neighbours) {}

    /** The heuristic of section 8.3.1, with the redundancy of section 16.2. Candidates come in rising order. */
    static Set<Integer> byCoverage(int self, List<Candidate> candidates, int coverage) {
        Set<Integer> relays = alwaysWilling(candidates);
        Set<Integer> near = new HashSet<>(Set.of(self));
        candidates.forEach(candidate -> near.add(candidate.node));
        List<Candidate> willing = candidates.stream()
                .filter(each -> each.willingness != Hello.WILL_NEVER)
                .toList();
        Map<Integer, Integer> places = new HashMap<>();
        int[][] reach = new int[willing.size()][];
        for (int i = 0; i < reach.length; i++) {
            Adjacency beyond = willing.get(i).neighbours;
            reach[i] = IntStream.range(0, beyond.size())
                    .map(beyond::node)
                    .filter(node -> !near.contains(node))
                    .map(node -> places.computeIfAbsent(node, unused -> places.size()))
                    .toArray();
        }
        int[] providers = new int[places.size()];
        Arrays.stream(reach).flatMapToInt(Arrays::stream).forEach(place -> providers[place]++);
        int[] covered = new int[places.size()];
        for (int i = 0; i < reach.length; i++) {
            if (relays.contains(willing.get(i).node)
                    || Arrays.stream(reach[i]).anyMatch(place -> providers[place] <= coverage)) {
                relays.add(willing.get(i).node);
                cover(reach[i], covered);
            }
        }
        while (true) {
            int best = -1;
            long bestRank = 0;
            for (int i = 0; i < reach.length; i++) {
                long lacking = relays.contains(willing.get(i).node) ? 0 : lacking(reach[i], covered, coverage);
                long rank = (long) willing.get(i).willingness << 40 | lacking << 20 | reach[i].length;
                if (lacking > 0 && rank > bestRank) {
                    best = i;
                    bestRank = rank;
                }
            }
            if (best < 0) {
                return relays;
            }
            relays.add(willing.get(best).node);
            cover(reach[best], covered);
        }
    }

    /**
     * olsrd's choice under ETX: for each node two hops away, the cheapest ways to it, up to the coverage, that are
     * cheaper than any direct link. Candidates come in rising order.
     */
    static Set<Integer> byCost(int self, List<Candidate> candidates, int coverage) {
        Set<Integer> relays = alwaysWilling(candidates);
        int[] nodes = new int[candidates.size()];
        int wayCount = 0;
        for (int i = 0; i < nodes.length; i++) {
            nodes[i] = candidates.get(i).node;
            wayCount += candidates.get(i).neighbours.size();
        }
        // A way is its target, its cost and its candidate's index in one number, so that sorting ranks the ways.
        long[] ways = new long[wayCount];
        int found = 0;
        for (int i = 0; i < nodes.length; i++) {
            Candidate via = candidates.get(i);
            for (int link = 0; via.willingness != Hello.WILL_NEVER && link < via.neighbours.size(); link++) {
                int target = via.neighbours.node(link);
                int direct = Arrays.binarySearch(nodes, target);
                long cost = via.cost + (long) via.neighbours.cost(link);
                if (target != self && cost < (direct < 0 ? LinkQuality.BROKEN : candidates.get(direct).cost)) {
                    ways[found++] = (long) target << 40 | cost << 16 | i;
                }
            }
        }
        Arrays.sort(ways, 0, found);
        for (int way = 0; way < found; way++) {
            if (way < coverage || ways[way - coverage] >> 40 != ways[way] >> 40) {
                relays.add(nodes[(int) (ways[way] & 0xFFFF)]);
            }
        }
        return relays;
    }

    private static Set<Integer> alwaysWilling(List<Candidate> candidates) {
        Set<Integer> relays = new HashSet<>();
        for (Candidate candidate : candidates) {
            if (candidate.willingness == Hello.WILL_ALWAYS) {
                relays.add(candidate.node);
            }
        }
        return relays;
    }

    private static void cover(int[] places, int[] covered) {
        for (int place : places) {
            covered[place]++;
        }
    }

    private static int lacking(int[] places, int[] covered, int coverage) {
        int lacking = 0;
        for (int place : places) {
            lacking += covered[place] < coverage ? 1 : 0;
        }
        return lacking;
    }
}
