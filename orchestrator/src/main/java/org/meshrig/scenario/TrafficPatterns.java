package org.meshrig.scenario;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.meshrig.input.InputException;
import org.meshrig.input.Row;
import org.meshrig.input.Spelling;
import org.meshrig.input.Words;
import org.meshrig.run.Traffic;
import org.meshrig.topology.Reach;
import org.meshrig.topology.Topology;

/** Reads the value of {@code --traffic}. */
final class TrafficPatterns {
    private static final String GATEWAY = "gateway:";
    private static final Set<String> SOURCE_HEADINGS = Set.of("source", "src", "from");

    private TrafficPatterns() {}

    static boolean namesAFile(String text) {
        return !text.equals("uniform") && !text.startsWith(GATEWAY);
    }

    /** No pairs stands for all. */
    static List<Traffic.Pair> pairs(String text, Topology topology) {
        if (text.startsWith(GATEWAY)) {
            String ids = text.substring(GATEWAY.length());
            List<String> gateways = topology.contains(ids) ? List.of(ids) : List.of(ids.split(",", -1));
            return toGateways(
                    gateways.stream().mapToInt(id -> topology.node(id.strip())).toArray(), topology);
        }
        if (!namesAFile(text)) {
            return List.of();
        }
        if (!text.contains("/") && !text.contains(".") && !new File(text).exists()) {
            throw Spelling.unknown("traffic pattern", text, List.of("uniform", GATEWAY + "NODE", "FILE"));
        }
        return listed(Scenario.toPath(text), topology);
    }

    /** As {@link #pairs} reads them from a file. */
    static String text(List<Traffic.Pair> pairs, Topology topology) {
        return pairs.stream()
                .map(pair -> Words.escape(topology.id(pair.source())) + " "
                        + Words.escape(topology.id(pair.destination())) + "\n")
                .collect(Collectors.joining());
    }

    /** Every other node sends to the gateway that is fewest hops away, or the first listed of equals. */
    private static List<Traffic.Pair> toGateways(int[] gateways, Topology topology) {
        int[][] hops = Arrays.stream(gateways)
                .mapToObj(gateway -> Reach.hops(topology, gateway))
                .toArray(int[][]::new);
        List<Traffic.Pair> pairs = new ArrayList<>();
        IntStream.range(0, topology.size())
                .forEach(node -> IntStream.range(0, gateways.length)
                        .filter(i -> hops[i][node] != Reach.NONE)
                        .boxed()
                        .min(Comparator.comparingInt(i -> hops[i][node]))
                        .filter(i -> gateways[i] != node)
                        .ifPresent(i -> pairs.add(new Traffic.Pair(node, gateways[i]))));
        if (pairs.isEmpty()) {
            throw new InputException("no other node can reach these gateways. Choose others");
        }
        return pairs;
    }

    private static List<Traffic.Pair> listed(Path file, Topology topology) {
        List<Traffic.Pair> pairs = new ArrayList<>();
        int source = 0;
        for (Row row : Row.allOf(file)) {
            List<String> ends = row.fields();
            try {
                if (ends.size() != 2 || ends.get(0).equals(ends.get(1))) {
                    throw new InputException("write two different nodes on each line: a source and a destination");
                }
                if (pairs.isEmpty()
                        && ends.stream().noneMatch(topology::contains)
                        && ends.stream().anyMatch(TrafficPatterns::headsTheSources)) {
                    source = headsTheSources(ends.get(0)) ? 0 : 1;
                } else {
                    pairs.add(new Traffic.Pair(topology.node(ends.get(source)), topology.node(ends.get(1 - source))));
                }
            } catch (InputException e) {
                throw e.at(row.place());
            }
        }
        if (pairs.isEmpty()) {
            throw new InputException(file + ": no pairs. Write a source and a destination on each line");
        }
        return pairs;
    }

    private static boolean headsTheSources(String cell) {
        return SOURCE_HEADINGS.contains(cell.toLowerCase(Locale.ROOT));
    }
}
