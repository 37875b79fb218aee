package org.meshrig.walk;

/** Keeps count of the bad routes while the mesh and its published state change. */
sealed interface RouteWalker permits NextHopWalker, RuleWalker {
    RouteCounts counts();

    /** Forgets all it knows and stops following changes, until the next count walks everything again. */
    void reset();
}
