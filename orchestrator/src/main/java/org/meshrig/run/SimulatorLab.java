package org.meshrig.run;

import java.util.List;
import java.util.OptionalLong;
import java.util.function.Function;
import org.meshrig.backend.MeshPlan;
import org.meshrig.backend.StopSignal;
import org.meshrig.backend.Surroundings;
import org.meshrig.backend.sim.Simulator;
import org.meshrig.figures.RunFigures;
import org.meshrig.protocol.Settings;
import org.meshrig.study.Experiment;
import org.meshrig.study.Lab;
import org.meshrig.study.Testbed;
import org.meshrig.timers.TimerPolicies;
import org.meshrig.timers.TimerPolicy;
import org.meshrig.topology.centrality.Metric;

/** Runs the experiments of studies and tests in the simulator. */
public final class SimulatorLab implements Lab {
    private final int jobs;
    private final Progress progress;
    private final Surroundings surroundings;

    /** On all cores, and in silence. */
    public SimulatorLab() {
        this(Cores.available(), Progress.SILENT, new StopSignal());
    }

    public SimulatorLab(int jobs, Progress progress, StopSignal stop) {
        this.jobs = jobs;
        this.progress = progress;
        surroundings = new Surroundings(null, stop, line -> {});
    }

    /** What an experiment comes to, on any backend. */
    public static RunPlan plan(Experiment experiment) {
        Settings settings = Settings.resolve(experiment.protocol(), null, experiment.settings());
        Metric metric = experiment.script().initialState().lossy() ? Metric.ETX : Metric.HOPS;
        TimerPolicy policy = TimerPolicies.parse(experiment.timers());
        MeshPlan mesh =
                MeshPlan.of(experiment.script(), experiment.protocol(), settings, policy, metric, experiment.seed());
        OptionalLong duration =
                experiment.durationMicros() == 0 ? OptionalLong.empty() : OptionalLong.of(experiment.durationMicros());
        Pacing pacing = new Pacing(OptionalLong.empty(), duration, Pacing.DEFAULT_PERIOD_MICROS, mesh.settling());
        return new RunPlan(mesh, experiment.script(), new Traffic(experiment.probesPerSecond(), List.of()), pacing);
    }

    @Override
    public RunFigures run(Experiment experiment) {
        return Run.alone(new Simulator(), plan(experiment), surroundings, null);
    }

    @Override
    public Testbed open(Experiment experiment) {
        return new SimulatorTestbed(plan(experiment).mesh(), surroundings);
    }

    @Override
    public <T, R> List<R> each(String task, List<T> inputs, Function<T, R> work) {
        progress.start(task, inputs.size());
        try {
            return Cores.map(jobs, inputs, input -> {
                surroundings.stop().check();
                R result = work.apply(input);
                progress.step();
                return result;
            });
        } finally {
            progress.finish();
        }
    }
}
