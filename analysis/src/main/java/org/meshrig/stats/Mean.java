package org.meshrig.stats;

import org.hipparchus.distribution.continuous.TDistribution;
import org.hipparchus.stat.StatUtils;

/** A sample's mean, and how far the true mean may lie from it. */
public record Mean(double value, double standardError, int count) {
    public static Mean of(double... sample) {
        return new Mean(StatUtils.mean(sample), Math.sqrt(StatUtils.variance(sample) / sample.length), sample.length);
    }

    /** By Student's t: the true mean lies below value + margin with this confidence. Infinite for a single value. */
    public double margin(double confidence) {
        return count < 2
                ? Double.POSITIVE_INFINITY
                : standardError * new TDistribution(count - 1).inverseCumulativeProbability(confidence);
    }
}
