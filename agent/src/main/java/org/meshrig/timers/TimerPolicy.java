package org.meshrig.timers;

/** Gives each node its timers. */
public interface TimerPolicy {
    TimerPlan plan(TimerProblem problem);
}
