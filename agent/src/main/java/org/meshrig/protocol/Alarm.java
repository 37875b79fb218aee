package org.meshrig.protocol;

/** Runs a router's action once, after a delay. It can be started again and again. */
public interface Alarm {
    /** Replaces any earlier start. A negative delay counts as none. */
    void startIn(long delayMicros);

    void cancel();

    /** Whether it has been started, and has neither gone off nor been cancelled since. */
    boolean pending();
}
