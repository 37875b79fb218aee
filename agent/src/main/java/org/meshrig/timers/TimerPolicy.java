package org.meshrig.timers;

import org.meshrig.topology.centrality.Betweenness;

/** Gives each node its timers. */
public interface TimerPolicy {
    TimerPlan plan(TimerProblem problem);

    /** Under the traffic that the policy assumes. */
    default Betweenness betweenness(TimerProblem problem) {
        return Betweenness.of(problem.topology(), problem.metric());
    }

    /** Whether nodes start from the default timers and tune themselves. The plan is then where they should end. */
    default boolean live() {
        return false;
    }
}
