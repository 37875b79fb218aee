package org.meshrig.protocol.olsr;

import java.util.Arrays;
import java.util.function.IntConsumer;
import org.meshrig.input.Micros;
import org.meshrig.protocol.Alarm;
import org.meshrig.protocol.Context;

/** The links that each originator last advertised, until their validity runs out (section 9.5). */
final class TopologySet {
    private final Context context;
    private final IntConsumer onChange;
    private final Runnable onExpiry;
    private final Alarm expiry;
    private long expiryAt = Micros.NEVER;
    private Adjacency[] links = new Adjacency[0];
    private long[] validUntil = new long[0];

    /** {@code onChange} gets each originator whose links may have changed; {@code onExpiry} follows when time did it. */
    TopologySet(Context context, IntConsumer onChange, Runnable onExpiry) {
        this.context = context;
        this.onChange = onChange;
        this.onExpiry = onExpiry;
        expiry = context.newAlarm(this::expire);
    }

    /** One more than the highest originator that may have been heard of. */
    int size() {
        return links.length;
    }

    Adjacency linksOf(int originator) {
        return originator < links.length ? links[originator] : Adjacency.NONE;
    }

    @SuppressWarnings("ReferenceEquality")
    void update(Tc tc, long now) {
        int originator = tc.originator();
        if (originator >= links.length) {
            int oldSize = links.length;
            links = Arrays.copyOf(links, originator + 1 + originator / 4);
            Arrays.fill(links, oldSize, links.length, Adjacency.NONE);
            validUntil = Arrays.copyOf(validUntil, links.length);
        }
        validUntil[originator] = now + TimeField.decode(tc.validity());
        watch(validUntil[originator], now);
        // An originator sends the same instance until its links change, and comparing more would wait for memory.
        if (links[originator] != tc.links()) {
            links[originator] = tc.links();
            onChange.accept(originator);
        }
    }

    private void watch(long time, long now) {
        if (time < expiryAt) {
            expiryAt = time;
            expiry.startIn(time - now);
        }
    }

    private void expire() {
        long now = context.now();
        long next = Micros.NEVER;
        boolean changed = false;
        for (int originator = 0; originator < links.length; originator++) {
            if (validUntil[originator] > now) {
                next = Math.min(next, validUntil[originator]);
            } else if (links[originator].size() > 0) {
                links[originator] = Adjacency.NONE;
                onChange.accept(originator);
                changed = true;
            }
        }
        expiryAt = Micros.NEVER;
        watch(next, now);
        if (changed) {
            onExpiry.run();
        }
    }
}
