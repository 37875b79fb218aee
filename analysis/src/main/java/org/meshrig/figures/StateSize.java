package org.meshrig.figures;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.meshrig.protocol.Forwarding;
import org.meshrig.walk.ObservedMesh;

/**
 * Forwarding entries for each live node.
 *
 * @param tables the same for each of the protocol's tables
 */
public record StateSize(double meanEntries, int maxEntries, Map<String, Table> tables) {
    /** One table's entries for each live node. */
    public record Table(double meanEntries, int maxEntries) {}

    public static StateSize of(ObservedMesh mesh) {
        int size = mesh.state().topology().size();
        Map<String, IntUnaryOperator> sizes = new TreeMap<>();
        List<String> names = List.of();
        if (mesh.forwarding() instanceof Forwarding.ByRule byRule) {
            names = byRule.rule().tables();
        } else if (mesh.forwarding() instanceof Forwarding.OnDemand onDemand) {
            names = onDemand.tables();
        } else {
            sizes.put("routes", mesh::nextHopCount);
        }
        for (String name : names) {
            int table = names.indexOf(name);
            sizes.put(name, node -> mesh.entries(node).table(table).size());
        }
        int[] live = IntStream.range(0, size).filter(mesh.state()::isUp).toArray();
        int[] sums = new int[live.length];
        Map<String, Table> tables = new TreeMap<>();
        sizes.forEach((name, sizeAt) -> {
            int[] counts = Arrays.stream(live).map(sizeAt).toArray();
            Arrays.setAll(sums, i -> sums[i] + counts[i]);
            tables.put(name, summarise(counts));
        });
        Table all = summarise(sums);
        return new StateSize(all.meanEntries, all.maxEntries, tables);
    }

    private static Table summarise(int[] counts) {
        return new Table(
                Arrays.stream(counts).average().orElse(0),
                Arrays.stream(counts).max().orElse(0));
    }
}
