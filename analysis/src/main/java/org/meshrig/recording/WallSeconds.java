package org.meshrig.recording;

/** The real time that each phase of a run took. */
public record WallSeconds(double wiring, double startup, double run, double teardown) {
    public static final WallSeconds NONE = new WallSeconds(0, 0, 0, 0);

    /** The seconds since a reading of {@link System#nanoTime}, to the millisecond. */
    public static double since(long startNanos) {
        return Math.round((System.nanoTime() - startNanos) / 1e6) / 1e3;
    }
}
