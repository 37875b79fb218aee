package org.meshrig.topology.generate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.Stream;
import org.meshrig.random.Seeds;
import org.meshrig.topology.Position;
import org.meshrig.topology.Topology;

/**
 * Grows a connected mesh that resembles a community network, after Milic and Malek's NPART (2009): nodes join one at a
 * time, and of several random places each takes the one that keeps the degrees nearest to the real network's.
 *
 * <p>Unlike in NPART, a node links to only some of the nodes in range. Rooftop links are directional, and no graph of
 * discs has hubs with ten leaves.
 */
public final class CommunityMesh {
    private static final int CANDIDATES = 12;
    private static final int MOST_FIRST_LINKS = 4;
    private static final int SEARCHES_A_LINK = 30;

    /** A place, with the nodes that it would link to. The radio's range is 1. */
    private record Candidate(Position position, List<Integer> links) {}

    private final Community like;
    private final Random random;
    private final double[] target;
    private final int[] withAtLeast;
    private final List<Position> positions = new ArrayList<>();
    private final List<List<Integer>> neighbours = new ArrayList<>();

    /** Each node once for each of its links, so that a uniform draw favours hubs. */
    private final List<Integer> linkEnds = new ArrayList<>();

    private final Topology.Builder builder = Topology.builder();

    private CommunityMesh(Community like, long seed) {
        this.like = like;
        random = new Random(Seeds.derive(seed, "community"));
        target = like.shareWithAtLeast();
        withAtLeast = new int[target.length];
    }

    public static Topology generate(Community like, int nodes, long seed) {
        Sizes.require("the nodes", nodes, 2);
        CommunityMesh mesh = new CommunityMesh(like, seed);
        mesh.place(new Candidate(new Position(0, 0), List.of()));
        while (mesh.positions.size() < nodes) {
            mesh.place(Stream.generate(mesh::propose)
                    .limit(CANDIDATES)
                    .min(Comparator.comparingDouble(mesh::mismatch))
                    .orElseThrow());
        }
        return mesh.builder.build();
    }

    private Candidate propose() {
        int anchor = linkEnds.isEmpty() || random.nextBoolean()
                ? random.nextInt(positions.size())
                : linkEnds.get(random.nextInt(linkEnds.size()));
        double angle = 2 * Math.PI * random.nextDouble();
        double reach = Math.sqrt(random.nextDouble());
        Position near = positions.get(anchor);
        Position position =
                new Position(near.x() + reach * StrictMath.cos(angle), near.y() + reach * StrictMath.sin(angle));
        List<Integer> links = new ArrayList<>(List.of(anchor));
        while (links.size() < MOST_FIRST_LINKS && random.nextInt(3) == 0) {
            furtherLink(position, links).ifPresent(links::add);
        }
        return new Candidate(position, links);
    }

    private OptionalInt furtherLink(Position position, List<Integer> links) {
        List<Integer> beside = neighbours.get(links.get(0));
        boolean triangle = !beside.isEmpty() && random.nextDouble() < like.triangleShare();
        for (int search = 0; search < SEARCHES_A_LINK; search++) {
            int other = triangle ? beside.get(random.nextInt(beside.size())) : random.nextInt(positions.size());
            Position there = positions.get(other);
            if (!links.contains(other)
                    && (triangle || !beside.contains(other))
                    && StrictMath.hypot(there.x() - position.x(), there.y() - position.y()) <= 1) {
                return OptionalInt.of(other);
            }
        }
        return OptionalInt.empty();
    }

    /** The earth mover's distance between the degrees with this candidate and the real ones, in nodes x degrees. */
    private double mismatch(Candidate candidate) {
        int[] counts = withAtLeast.clone();
        double excess = 0;
        for (int index = 0; index < candidate.links().size(); index++) {
            int degree = neighbours.get(candidate.links().get(index)).size() + 1;
            // No node may pass the real network's largest degree while another place is on offer.
            excess += degree >= counts.length - 1 ? Topology.MAX_NODES : 0;
            counts[Math.min(degree, counts.length - 1)]++;
            counts[index + 1]++;
        }
        for (int degree = 1; degree < counts.length; degree++) {
            excess += Math.abs(counts[degree] - target[degree] * (positions.size() + 1));
        }
        return excess;
    }

    private void place(Candidate chosen) {
        int node = positions.size();
        positions.add(chosen.position());
        neighbours.add(new ArrayList<>());
        builder.position(Shapes.id(node), chosen.position());
        for (int other : chosen.links()) {
            builder.link(Shapes.id(node), Shapes.id(other), like.drawEtx(random));
            attach(node, other);
            attach(other, node);
        }
    }

    private void attach(int end, int neighbour) {
        neighbours.get(end).add(neighbour);
        linkEnds.add(end);
        withAtLeast[Math.min(neighbours.get(end).size(), withAtLeast.length - 1)]++;
    }
}
