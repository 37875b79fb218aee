package org.meshrig.timers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.hipparchus.analysis.MultivariateFunction;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.hipparchus.optim.nonlinear.scalar.noderiv.PowellOptimizer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.meshrig.testing.Graphs;
import org.meshrig.topology.Topology;
import org.meshrig.topology.centrality.Betweenness;
import org.meshrig.topology.centrality.Metric;

/** The exact solver against an augmented Lagrangian, minimised by Hipparchus, that knows only the problem's statement. */
class NumericalOptimumTest {
    private static final int NODES = 5;
    private static final double PENALTY = 20;

    /** The variables are the logarithms of five HELLO and five TC periods. A constraint holds where it is at most 0. */
    private final List<MultivariateFunction> constraints = new ArrayList<>();

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "bounds",
                "pin",
                "ratio",
                "transmissions",
                "weight",
                "bounds ratio",
                "bounds pin ratio transmissions weight"
            })
    void findsWhatANumericalOptimiserFinds(String kinds) {
        for (long seed = 1; seed <= 3; seed++) {
            Topology graph = Graphs.random(NODES, 1, seed);
            String policy = pose(graph, kinds);
            Betweenness betweenness =
                    Betweenness.of(graph, Metric.HOPS, node -> node == 4 && kinds.contains("weight") ? 20 : 1);
            double[] optimum = minimise(x -> Plans.loss(betweenness, hellos(x), tcs(x)));
            TimerPlan plan = Plans.of(policy, graph);
            assertThat(plan.hellos()).as(policy).containsExactly(hellos(optimum), within(0.02));
            assertThat(plan.tcs()).as(policy).containsExactly(tcs(optimum), within(0.05));
            // Near the optimum the loss is flat, so it can be held far tighter than the periods.
            double numerical = Plans.loss(betweenness, hellos(optimum), tcs(optimum));
            assertThat(Plans.loss(betweenness, plan.hellos(), plan.tcs()))
                    .isCloseTo(numerical, withinPercentage(0.002));
            double[] exact = DoubleStream.concat(Arrays.stream(plan.hellos()), Arrays.stream(plan.tcs()))
                    .map(Math::log)
                    .toArray();
            assertThat(constraints).allMatch(constraint -> constraint.value(exact) < 1e-9);
            if (!kinds.isEmpty()) {
                assertThat(plan.timers())
                        .as("%s binds", policy)
                        .isNotEqualTo(Plans.of("pop", graph).timers());
            }
        }
    }

    /** Lists the constraints, and returns the policy that states the same. */
    private String pose(Topology graph, String kinds) {
        constraints.clear();
        constraints.add(x -> Plans.messageOverhead(tcs(x), 5) - 1);
        constraints.add(x -> (kinds.contains("transmissions")
                        ? Plans.messageOverhead(hellos(x), 2)
                        : Plans.helloOverhead(graph, hellos(x)))
                - 1);
        for (int node = 0; node < NODES; node++) {
            int hello = node;
            int tc = NODES + node;
            if (node == 0 && kinds.contains("pin")) {
                between(hello, 2.2, 2.2);
                between(tc, 4.5, 4.5);
                continue;
            }
            if (kinds.contains("bounds")) {
                between(hello, 1.8, 2.1);
                between(tc, 4.6, 5.6);
            }
            if (kinds.contains("ratio")) {
                constraints.add(x -> Math.log(2.4) + x[hello] - x[tc]);
            }
        }
        Map<String, String> options = Map.of(
                "", "",
                "bounds", ":min-hello=1.8s:max-hello=2.1s:min-tc=4.6s:max-tc=5.6s",
                "pin", ":pin=0@2.2s/4.5s",
                "ratio", ":ratio=2.4",
                "transmissions", ":budget=transmissions",
                "weight", ":weight=4@20");
        return Stream.of(kinds.split(" ")).map(options::get).collect(Collectors.joining("", "pop", ""));
    }

    private void between(int variable, double least, double most) {
        constraints.add(x -> Math.log(least) - x[variable]);
        constraints.add(x -> x[variable] - Math.log(most));
    }

    private double[] minimise(MultivariateFunction loss) {
        double[] multipliers = new double[constraints.size()];
        double[] point = new double[2 * NODES];
        Arrays.fill(point, 1);
        for (int round = 0; round < 25; round++) {
            MultivariateFunction augmented = x -> {
                double sum = Math.log(loss.value(x));
                for (int i = 0; i < multipliers.length; i++) {
                    double excess = Math.max(
                            0, multipliers[i] + PENALTY * constraints.get(i).value(x));
                    sum += excess * excess / (2 * PENALTY);
                }
                return sum;
            };
            point = new PowellOptimizer(1e-13, 1e-15)
                    .optimize(
                            new ObjectiveFunction(augmented),
                            GoalType.MINIMIZE,
                            new InitialGuess(point),
                            MaxEval.unlimited())
                    .getPoint();
            for (int i = 0; i < multipliers.length; i++) {
                multipliers[i] = Math.max(
                        0, multipliers[i] + PENALTY * constraints.get(i).value(point));
            }
        }
        return point;
    }

    private static double[] hellos(double[] x) {
        return periods(x, 0);
    }

    private static double[] tcs(double[] x) {
        return periods(x, NODES);
    }

    private static double[] periods(double[] x, int first) {
        double[] periods = new double[NODES];
        Arrays.setAll(periods, node -> Math.exp(x[first + node]));
        return periods;
    }
}
