package org.meshrig.timers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.meshrig.protocol.Timers;
import org.meshrig.testing.Graphs;
import org.meshrig.topology.Topology;
import org.meshrig.topology.centrality.Metric;

class RecoveryTest {
    @Property(seed = "64", tries = 25)
    void keepsToTheBudgetsAndIsNeverSlowerThanPop(@ForAll long seed) {
        Topology graph = Graphs.random(30, 10, seed);
        TimerPlan recovery = Plans.of("recovery", graph);
        Timers slowest =
                Plans.of("pop", graph).timers().stream().reduce(Timers::slowest).orElseThrow();
        assertThat(recovery.timers()).allMatch(timers -> timers.slowest(slowest).equals(slowest));
        assertThat(Plans.helloOverhead(graph, recovery.hellos())).isCloseTo(1, within(1e-9));
        assertThat(Plans.messageOverhead(recovery.tcs(), 5)).isCloseTo(1, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1.5, 2, 60})
    void spendsTheBudgetWhateverTheValidity(double multiple) {
        Topology graph = Graphs.random(60, 6, 3);
        TimerPlan plan = TimerPolicies.parse("recovery")
                .plan(TimerProblem.of(graph, Metric.HOPS, Timers.DEFAULT, new Validities(multiple, multiple)));
        assertThat(Plans.helloOverhead(graph, plan.hellos())).isCloseTo(1, within(1e-9));
        assertThat(Plans.messageOverhead(plan.tcs(), 5)).isCloseTo(1, within(1e-9));
    }

    @Test
    void whereAllNodesAreAlikeTheDefaultsStay() {
        assertThat(Plans.of("recovery", Graphs.ring(9)).timers()).containsOnly(Timers.DEFAULT);
    }

    /** Node 6 carries more routes than any node of the ring but 0, and no timer can save one of them. */
    @Test
    void aNodeThatNoRouteCanAvoidGivesWayToThoseOnTheRing() {
        Topology graph = Graphs.of("0-1 1-2 2-3 3-4 4-5 5-0 0-6 6-7 7-8 7-9 7-10");
        TimerPlan pop = Plans.of("pop", graph);
        TimerPlan recovery = Plans.of("recovery", graph);
        assertThat(pop.helloSeconds(6)).isLessThan(pop.helloSeconds(1));
        assertThat(recovery.helloSeconds(6)).isGreaterThan(2 * recovery.helloSeconds(1));
    }

    @Test
    void takesPopsConstraints() {
        Topology graph = Graphs.random(30, 10, 5);
        TimerPlan plan = Plans.of("recovery:min-hello=1.5s:max-hello=2.4s:ratio=2:pin=3@1s/1s", graph);
        assertThat(plan.timers().get(3)).isEqualTo(new Timers(1_000_000, 1_000_000));
        IntStream.range(0, 30).filter(node -> node != 3).forEach(node -> {
            assertThat(plan.helloSeconds(node)).isBetween(1.5, 2.4);
            assertThat(plan.tcSeconds(node)).isGreaterThan(2 * plan.helloSeconds(node) - 1e-9);
        });
        assertThat(Plans.helloOverhead(graph, plan.hellos())).isLessThan(1 + 1e-9);
        assertThat(Plans.messageOverhead(plan.tcs(), 5)).isLessThan(1 + 1e-9);
    }
}
