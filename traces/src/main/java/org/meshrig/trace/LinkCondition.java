package org.meshrig.trace;

/**
 * The state of one direction of a link.
 *
 * @param loss the share of packets dropped
 * @param delayMicros added to every packet
 * @param jitterMicros each packet's delay varies uniformly by up to this much either way
 * @param bitsPerSecond the rate, or 0 for no limit
 */
public record LinkCondition(boolean up, double loss, long delayMicros, long jitterMicros, long bitsPerSecond) {
    public static final LinkCondition IDEAL = new LinkCondition(true, 0, 0, 0, 0);

    public LinkCondition {
        if (!(loss >= 0 && loss <= 1) || delayMicros < 0 || jitterMicros < 0 || bitsPerSecond < 0) {
            throw new IllegalArgumentException("loss must be from 0 to 1, and delay, jitter and rate not negative");
        }
    }

    public LinkCondition withUp(boolean newUp) {
        return new LinkCondition(newUp, loss, delayMicros, jitterMicros, bitsPerSecond);
    }

    public LinkCondition withLoss(double newLoss) {
        return new LinkCondition(up, newLoss, delayMicros, jitterMicros, bitsPerSecond);
    }

    /** Whether any packet can cross. */
    public boolean passes() {
        return up && loss < 1;
    }

    /** Whether packets are held back by a delay, jitter or a rate. */
    public boolean shaped() {
        return delayMicros > 0 || jitterMicros > 0 || bitsPerSecond > 0;
    }
}
