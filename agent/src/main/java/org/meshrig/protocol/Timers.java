package org.meshrig.protocol;

import org.meshrig.input.Micros;

/**
 * One node's two periods.
 *
 * @param helloMicros between messages that sense neighbours
 * @param tcMicros between messages that refresh what distant nodes know: TCs, in OLSR
 */
public record Timers(long helloMicros, long tcMicros) {
    /** RFC 3626, section 18.2. */
    public static final Timers DEFAULT = new Timers(2 * Micros.SECOND, 5 * Micros.SECOND);

    public Timers {
        if (helloMicros <= 0 || tcMicros <= 0) {
            throw new IllegalArgumentException("timers must be longer than zero");
        }
    }

    /** The longer of each period. */
    public Timers slowest(Timers other) {
        return new Timers(Math.max(helloMicros, other.helloMicros), Math.max(tcMicros, other.tcMicros));
    }
}
