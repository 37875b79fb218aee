package org.meshrig.node.live;

/** The kernel's monotonic clock, which all processes and containers of one machine share. */
public final class MachineClock {
    private MachineClock() {}

    public static long micros() {
        return System.nanoTime() / 1000;
    }
}
