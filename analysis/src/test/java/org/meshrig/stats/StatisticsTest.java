package org.meshrig.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class StatisticsTest {
    /** Student's t for 4 degrees of freedom is 2.776 at 97.5%, in any table. */
    @Test
    void aMeansMarginIsStudents() {
        assertThat(Mean.of(1, 2, 3, 4, 5).margin(0.975)).isCloseTo(2.776 * Math.sqrt(2.5 / 5), within(1e-3));
    }

    @Test
    void reductionIsOneMinusTheRatioOfSums() {
        assertThat(LossReduction.of(new double[] {100, 10}, new double[] {50, 16}, 1)
                        .orElseThrow()
                        .value())
                .isCloseTo(0.4, within(1e-12));
        assertThat(LossReduction.of(new double[] {0, 0}, new double[] {1, 2}, 1))
                .isEmpty();
        assertThat(LossReduction.of(new double[] {4}, new double[] {3}, 1))
                .contains(new LossReduction(0.25, null, null));
    }

    @Test
    void theIntervalHoldsTheTrueReductionAboutNineteenTimesInTwenty() {
        Random random = new Random(1);
        int covered = 0;
        for (int trial = 0; trial < 200; trial++) {
            double[] sizes = random.doubles(48, 100, 1000).toArray();
            double[] first = Arrays.stream(sizes)
                    .map(size -> size * (0.5 + random.nextDouble()))
                    .toArray();
            double[] other = Arrays.stream(sizes)
                    .map(size -> 0.7 * size * (0.5 + random.nextDouble()))
                    .toArray();
            LossReduction reduction = LossReduction.of(first, other, trial).orElseThrow();
            covered += reduction.low() <= 0.3 && 0.3 <= reduction.high() ? 1 : 0;
        }
        assertThat(covered).isBetween(180, 198);
    }
}
