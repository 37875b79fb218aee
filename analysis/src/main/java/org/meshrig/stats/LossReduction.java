package org.meshrig.stats;

import java.util.Arrays;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.hipparchus.stat.descriptive.rank.Percentile;
import org.jspecify.annotations.Nullable;
import org.meshrig.random.Seeds;

/**
 * One minus the ratio of two arms' summed losses (pop-routing, section VII-B), with a 95% interval.
 *
 * @param low null, as is {@code high}, when a single pair of runs leaves nothing to resample
 */
public record LossReduction(
        double value, @Nullable Double low, @Nullable Double high) {
    private static final int RESAMPLES = 10_000;

    /**
     * The interval is the percentile bootstrap over pairs: both losses of a pair are drawn together.
     *
     * @return empty if the first arm lost nothing, since nothing can then be reduced
     */
    public static Optional<LossReduction> of(double[] first, double[] other, long seed) {
        double firstSum = Arrays.stream(first).sum();
        if (firstSum <= 0) {
            return Optional.empty();
        }
        double value = 1 - Arrays.stream(other).sum() / firstSum;
        if (first.length == 1) {
            return Optional.of(new LossReduction(value, null, null));
        }
        RandomGenerator random = Seeds.stream(seed, "bootstrap");
        double[] resampled = new double[RESAMPLES];
        int drawn = 0;
        while (drawn < RESAMPLES) {
            double firstDrawn = 0;
            double otherDrawn = 0;
            for (int i = 0; i < first.length; i++) {
                int pair = random.nextInt(first.length);
                firstDrawn += first[pair];
                otherDrawn += other[pair];
            }
            if (firstDrawn > 0) {
                resampled[drawn++] = 1 - otherDrawn / firstDrawn;
            }
        }
        Percentile percentile = new Percentile();
        percentile.setData(resampled);
        return Optional.of(new LossReduction(value, percentile.evaluate(2.5), percentile.evaluate(97.5)));
    }
}
