package org.meshrig.prince;

/** Both of a daemon's periodic messages. */
public record Schedule(Cadence hello, Cadence tc) {
    boolean closeTo(Schedule other) {
        return hello.closeTo(other.hello) && tc.closeTo(other.tc);
    }

    @Override
    public String toString() {
        return "HELLO " + hello + "; TC " + tc;
    }
}
