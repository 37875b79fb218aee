package org.meshrig.study;

import java.util.List;
import java.util.function.Function;
import org.meshrig.figures.RunFigures;

/** The simulator, as studies see it. */
public interface Lab {
    /** A whole run, as {@code meshrig run} makes it. */
    RunFigures run(Experiment experiment);

    /** A mesh at its cold start, to be driven step by step. The script's events and the probe rate are not used. */
    Testbed open(Experiment experiment);

    /** Does independent pieces of work on all cores, shows their progress, and returns the results in order. */
    <T, R> List<R> each(String task, List<T> inputs, Function<T, R> work);
}
