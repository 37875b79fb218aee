package org.meshrig.study.hypercube;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * One of the paper's claims that the hypercube beats the tree, as a figure that should be lower.
 *
 * @param figure names the cost in the claim's sentence
 */
record Claim(String text, String figure, ToDoubleFunction<Trial> cost) {
    static final List<Claim> ALL = List.of(
            new Claim("Routes are shorter than in a tree (II-B)", "stretch", Trial::stretch),
            new Claim(
                    "Traffic is better balanced than in a tree (II-B)",
                    "load on the busiest node",
                    trial -> trial.load().busiest()),
            new Claim(
                    "A failure does less harm than in a tree (abstract)",
                    "loss in the 15 s after it",
                    trial -> 1 - trial.failure().during()));

    /** What the paired trials on one network say. */
    enum Outcome {
        HOLDS("holds"),
        UNCLEAR("unclear"),
        FAILS("does not hold");

        private final String words;

        Outcome(String words) {
            this.words = words;
        }

        /** It holds if the cost is lower in every trial, and fails if it is lower in none. NaN trials do not count. */
        static Outcome of(double[] costs, double[] treeCosts) {
            double[] gains = IntStream.range(0, costs.length)
                    .mapToDouble(i -> treeCosts[i] - costs[i])
                    .filter(Double::isFinite)
                    .toArray();
            long lower = Arrays.stream(gains).filter(gain -> gain > 0).count();
            if (gains.length == 0 || (lower > 0 && lower < gains.length)) {
                return UNCLEAR;
            }
            return lower == 0 ? FAILS : HOLDS;
        }
    }

    /** A sentence on where the claim holds for a variant, with the variant's cost as a multiple of the tree's. */
    String verdict(Variant variant, List<Comparison> comparisons) {
        Map<Outcome, List<String>> places = new EnumMap<>(Outcome.class);
        for (Comparison comparison : comparisons) {
            double ratio = comparison.mean(variant, cost) / comparison.mean(Variant.TREE, cost);
            places.computeIfAbsent(
                            Outcome.of(costs(comparison, variant), costs(comparison, Variant.TREE)),
                            unused -> new ArrayList<>())
                    .add(comparison.network().name() + " (" + Figures.cell(ratio, 2) + ")");
        }
        return places.entrySet().stream()
                .map(entry -> entry.getKey().words + " on " + String.join(", ", entry.getValue()))
                .collect(Collectors.joining("; ", "For " + variant.label() + ": ", "."));
    }

    private double[] costs(Comparison comparison, Variant variant) {
        return comparison.of(variant).stream().mapToDouble(cost).toArray();
    }
}
