package org.meshrig.figures;

import org.jspecify.annotations.Nullable;

/**
 * What one event cost, up to the next event.
 *
 * @param time in seconds
 * @param loss in route-seconds, over the snapshots
 * @param convergenceSeconds from the event until the last bad route was gone; null if some remained
 */
public record EventLoss(
        double time, String label, double loss, @Nullable Double convergenceSeconds, long finalBadRoutes) {}
