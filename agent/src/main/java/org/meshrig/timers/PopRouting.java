package org.meshrig.timers;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.meshrig.input.Micros;
import org.meshrig.topology.Topology;
import org.meshrig.topology.centrality.Betweenness;

/**
 * The timers of Maccari and Lo Cigno, which minimise the expected loss at the default timers' overhead. Each
 * connected component keeps its own budget, since its nodes know no other.
 */
final class PopRouting implements TimerPolicy {
    @Override
    public TimerPlan plan(TimerProblem problem) {
        Topology topology = problem.topology();
        Betweenness betweenness = Betweenness.of(topology, problem.metric());
        // Equation 10: a HELLO costs one reception for each neighbour.
        double[] hello = periods(
                topology,
                betweenness,
                topology::degree,
                node -> true,
                problem.defaults().helloMicros());
        // Equation 11: every TC costs the same R receptions, which cancel.
        double[] tc = periods(
                topology,
                betweenness,
                node -> 1,
                problem.tcSenders(),
                problem.defaults().tcMicros());
        return new TimerPlan(hello, tc);
    }

    /** t(i) = sqrt(price(i) / b(i)) x sum of sqrt(b(j) x price(j)) / budget, over the senders j. */
    private static double[] periods(
            Topology topology,
            Betweenness betweenness,
            IntToDoubleFunction price,
            IntPredicate senders,
            long defaultMicros) {
        double plain = Micros.toSeconds(defaultMicros);
        int[] components = topology.components();
        double[] roots = new double[components.length];
        double[] budgets = new double[components.length];
        for (int node = 0; node < components.length; node++) {
            if (senders.test(node)) {
                roots[components[node]] += Math.sqrt(betweenness.share(node) * price.applyAsDouble(node));
                budgets[components[node]] += price.applyAsDouble(node) / plain;
            }
        }
        double[] periods = new double[components.length];
        Arrays.setAll(periods, node -> {
            int component = components[node];
            return roots[component] == 0
                    ? plain
                    : Math.sqrt(price.applyAsDouble(node) / betweenness.share(node))
                            * roots[component]
                            / budgets[component];
        });
        return periods;
    }
}
