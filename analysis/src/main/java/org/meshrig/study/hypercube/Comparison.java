package org.meshrig.study.hypercube;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.meshrig.random.Seeds;
import org.meshrig.study.Lab;

/** The trials of all three variants on one network. Trials with the same index share their graph, seed and pairs. */
record Comparison(Network network, Map<Variant, List<Trial>> trials) {
    /** The root fails in every other trial, and the most central node in the rest. */
    static Comparison run(Lab lab, Network network, long seed) {
        List<Integer> indices =
                IntStream.range(0, network.draws().size()).boxed().toList();
        Map<Variant, List<Trial>> trials = new EnumMap<>(Variant.class);
        for (Variant variant : Variant.values()) {
            trials.put(
                    variant,
                    lab.each(
                            network.name() + ", " + variant.label(),
                            indices,
                            i -> Trial.run(
                                    lab, variant, network.draws().get(i), Seeds.derive(seed, "trial", i), i % 2 == 0)));
        }
        return new Comparison(network, trials);
    }

    List<Trial> of(Variant variant) {
        return Objects.requireNonNull(trials.get(variant));
    }

    double mean(Variant variant, ToDoubleFunction<Trial> figure) {
        return Figures.mean(of(variant), figure);
    }
}
