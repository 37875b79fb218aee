package org.meshrig.figures;

import org.jspecify.annotations.Nullable;

/**
 * What became of the probes. A figure is null where no probe gives it.
 *
 * @param delivery the share that arrived
 * @param settledDelivery the same, of those sent a quiet time or more after the last event
 * @param stretch the mean of hops taken over fewest hops, of those that arrived
 * @param loss the route-seconds that the lost probes stand for: an estimate of the walked loss
 */
public record ProbeFigures(
        long sent,
        long delivered,
        @Nullable Double delivery,
        @Nullable Double settledDelivery,
        @Nullable Double delaySeconds,
        @Nullable Double stretch,
        double loss) {}
