package org.meshrig.results;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.meshrig.input.InputException;
import org.meshrig.input.Numbers;
import org.meshrig.stats.Mean;

/**
 * An earlier summary that a new one must not fall behind. Losses are paired by arm position, failure and repeat, or by
 * event in a single run. A regression is a mean of (new - (1 + tolerance) x old) that is above zero by a one-sided
 * t-test at 1%.
 */
public final class Baseline {
    private static final double CONFIDENCE = 0.99;
    private static final int FEWEST_PAIRS = 3;

    private final Path file;
    private final JsonNode summary;

    private Baseline(Path file, JsonNode summary) {
        this.file = file;
        this.summary = summary;
    }

    public static Baseline read(Path folder) {
        Path file = folder.resolve(ResultFolder.SUMMARY);
        JsonNode summary = Json.read(file, JsonNode.class);
        if (summary.path("verdict").asText().equals(Verdict.INCONCLUSIVE.toString())) {
            throw new InputException(file + ": an inconclusive result cannot be a baseline. Run it again");
        }
        return new Baseline(file, summary);
    }

    /** Refuses, before anything runs, a plan whose losses could not be paired with these. */
    public void requireMatch(Manifest manifest, int events) {
        List<Map<String, Double>> arms = losses(summary);
        if (summary.has("arms") != manifest.comparison()
                || arms.size() != manifest.arms().size()) {
            throw new InputException(file + ": comes from "
                    + (summary.has("arms") ? "a comparison of " + arms.size() + " arms" : "a single run")
                    + ". Run the same command that made it, or make a new baseline");
        }
        Set<String> cases = new HashSet<>();
        summary.path("arms")
                .path(0)
                .path("failures")
                .forEach(failure -> cases.add(failure.path("node").asText()));
        int shared = (int) manifest.cases().stream()
                .filter(each -> cases.contains(each.name()))
                .count();
        int pairs = manifest.comparison()
                ? shared * Math.min(manifest.repeats(), summary.path("repeats").asInt())
                : Math.min(events, arms.get(0).size());
        if (pairs < FEWEST_PAIRS) {
            throw new InputException(file + ": only " + pairs
                    + " of its losses can be paired with the new ones, and a test needs " + FEWEST_PAIRS
                    + ". Make both with meshrig compare, on the same failures, with --repeats 10");
        }
    }

    List<Check> check(JsonNode current, double tolerance) {
        List<Map<String, Double>> before = losses(summary);
        List<Map<String, Double>> after = losses(current);
        List<Check> checks = new ArrayList<>();
        for (int arm = 0; arm < after.size(); arm++) {
            String name = (current.has("arms")
                            ? current.get("arms").get(arm).path("name").asText() + ": "
                            : "") + "loss within " + Numbers.plain(Math.round(tolerance * 1e6) / 1e4)
                    + "% of the baseline";
            checks.add(
                    current.path("yardstick").equals(summary.path("yardstick"))
                            ? compare(name, before.get(arm), after.get(arm), tolerance)
                            : new Check(
                                    name,
                                    false,
                                    "one was measured by routes and the other by probes. Make a new baseline",
                                    true));
        }
        return checks;
    }

    private static Check compare(String name, Map<String, Double> before, Map<String, Double> after, double tolerance) {
        List<String> pairs = after.keySet().stream().filter(before::containsKey).toList();
        if (pairs.size() < FEWEST_PAIRS) {
            return new Check(
                    name, false, "only " + pairs.size() + " losses could be paired. Make a new baseline", true);
        }
        double[] old = pairs.stream()
                .mapToDouble(pair -> before.getOrDefault(pair, 0.0))
                .toArray();
        double[] fresh = pairs.stream()
                .mapToDouble(pair -> after.getOrDefault(pair, 0.0))
                .toArray();
        Mean excess = Mean.of(IntStream.range(0, old.length)
                .mapToDouble(i -> fresh[i] - (1 + tolerance) * old[i])
                .toArray());
        boolean held = excess.value() <= excess.margin(CONFIDENCE);
        String detail = String.format(
                Locale.ROOT,
                "the mean loss went from %.1f to %.1f route-seconds over %d pairs%s",
                Mean.of(old).value(),
                Mean.of(fresh).value(),
                old.length,
                held && excess.value() > 0 ? ", a rise that chance can explain" : "");
        return new Check(name, held, detail, false);
    }

    /** For each arm, the loss under the name of each pair. */
    private static List<Map<String, Double>> losses(JsonNode summary) {
        List<Map<String, Double>> arms = new ArrayList<>();
        for (JsonNode arm : summary.has("arms") ? summary.get("arms") : List.of(summary)) {
            Map<String, Double> losses = new LinkedHashMap<>();
            for (JsonNode failure : arm.path("failures")) {
                for (int repeat = 0; repeat < failure.path("losses").size(); repeat++) {
                    losses.put(
                            repeat + " " + failure.path("node").asText(),
                            failure.path("losses").get(repeat).asDouble());
                }
            }
            if (!arm.has("failures")) {
                Map<String, Integer> seen = new HashMap<>();
                arm.path("events")
                        .valueStream()
                        .sorted(Comparator.comparingDouble(
                                event -> event.path("time").asDouble()))
                        .forEach(event -> {
                            String label = event.path("label").asText();
                            losses.put(
                                    seen.merge(label, 1, Integer::sum) + " " + label,
                                    event.path("loss").asDouble());
                        });
            }
            arms.add(losses);
        }
        return arms;
    }
}
