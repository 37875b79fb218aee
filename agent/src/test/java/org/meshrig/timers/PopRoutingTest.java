package org.meshrig.timers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.meshrig.input.InputException;
import org.meshrig.protocol.Timers;
import org.meshrig.testing.Graphs;
import org.meshrig.testing.SharedData;
import org.meshrig.topology.Topology;
import org.meshrig.topology.centrality.Betweenness;
import org.meshrig.topology.centrality.Metric;
import org.meshrig.topology.io.TopologyFiles;

class PopRoutingTest {
    private static final Topology KITE = Graphs.of("0-1 0-2 1-2 1-3 2-3 3-4 4-5");

    @ParameterizedTest
    @EnumSource(Metric.class)
    void ninuxGetsTheTimersThatNetworkxGives(Metric metric) throws IOException {
        Topology ninux = TopologyFiles.read(SharedData.ninux());
        JsonNode reference = new ObjectMapper()
                .readTree(SharedData.path(
                                "reference/ninux-126-timers-" + metric.name().toLowerCase(Locale.ROOT) + ".json")
                        .toFile());
        TimerPlan plan = TimerPolicies.parse("pop").plan(TimerProblem.of(ninux, metric));
        assertThat(reference.path("timers")).hasSize(ninux.size());
        for (JsonNode row : reference.path("timers")) {
            int node = ninux.node(row.path("id").asText());
            assertThat(plan.helloSeconds(node)).isCloseTo(row.path("hello").asDouble(), within(1e-5));
            assertThat(plan.tcSeconds(node)).isCloseTo(row.path("tc").asDouble(), within(1e-5));
        }
    }

    @Test
    void eachComponentKeepsItsOwnBudgetAndALoneNodeItsDefaults() {
        Topology parts = Topology.builder()
                .link("0", "1")
                .link("1", "2")
                .link("3", "4")
                .node("5")
                .build();
        List<Timers> timers = Plans.of("pop", parts).timers();
        assertThat(timers.subList(0, 3))
                .isEqualTo(Plans.of("pop", Graphs.line(3)).timers());
        assertThat(timers.subList(3, 6)).containsOnly(Timers.DEFAULT);
        assertThat(Plans.of("recovery", parts).timers().subList(3, 6)).containsOnly(Timers.DEFAULT);
    }

    @Test
    void boundsAtTheDefaultsGiveTheDefaults() {
        assertThat(Plans.of("pop:max-hello=2s:max-tc=5s", KITE).timers()).containsOnly(Timers.DEFAULT);
    }

    @Test
    void aPinnedNameMayHoldColonsAndAtSigns() {
        Topology graph = Topology.builder()
                .link("02:ca:ff", "a@b")
                .link("a@b", "c")
                .link("c", "d")
                .build();
        List<Timers> timers = Plans.of("pop:pin=02:ca:ff@3s/1m:pin=a@b@1.5s/4s:min-tc=4.5s", graph)
                .timers();
        assertThat(timers.subList(0, 2))
                .containsExactly(new Timers(3_000_000, 60_000_000), new Timers(1_500_000, 4_000_000));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "pop:max-hello=1.6s | need 125.0% of the default timers' HELLO overhead",
                "recovery:tcs=1s/4s | need 125.0% of the default timers' TC overhead",
                "pop:pin=0@2s/500ms | the pinned nodes alone need 166.7%",
                "pop:ratio=4:max-tc=6s | need 133.3% of the default timers' HELLO overhead",
                "pop:ratio=4:min-hello=2s:max-tc=6s | a ratio of 4 cannot be met",
                "pop:min-tc=9s:max-tc=6s | min-tc is above max-tc",
                "pop:hellos=1s/2s:min-hello=3s | none of hellos",
                "pop:max-helo=4s | Did you mean \"max-hello\"",
                "pop:max-hello | max-hello: \"\" is not a duration",
                "pop:ratio=2:ratio=3 | given twice",
                "pop:pin=9@1s/2s | unknown node \"9\"",
                "pop:pin=1@1s | needs a HELLO and a TC",
                "pop:weight=9@2 | unknown node \"9\"",
                "pop:weight=1@0 | must be a number from 0.001",
                "pop:weight=1 | names no node",
                "pop-live:ratio=2 | Choose from: pop, recovery",
            })
    void refusesWithTheReason(String policy, String reason) {
        assertThatThrownBy(() -> Plans.of(policy, KITE))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(reason);
    }

    @Property(seed = "63", tries = 40)
    void aListedChoiceIsWithinItsStatedGapOfTheBest(@ForAll long seed, @ForAll boolean coupled) {
        Topology graph = Graphs.random(5, 2, seed);
        double[] hellos = {1, 1.8, 3};
        double[] tcs = {3, 4.5, 8};
        double ratio = coupled ? 2.5 : 0;
        TimerPlan plan = Plans.of("pop:hellos=1s/1.8s/3s:tcs=3s/4.5s/8s" + (coupled ? ":ratio=2.5" : ""), graph);
        Betweenness betweenness = Betweenness.of(graph, Metric.HOPS);
        double best = Double.POSITIVE_INFINITY;
        List<double[]> allTcs = choices(tcs)
                .filter(tc -> Plans.messageOverhead(tc, 5) <= 1 + 1e-12)
                .toList();
        for (double[] hello : choices(hellos)
                .filter(each -> Plans.helloOverhead(graph, each) <= 1 + 1e-12)
                .toList()) {
            for (double[] tc : allTcs) {
                if (IntStream.range(0, 5).allMatch(node -> tc[node] >= ratio * hello[node])) {
                    best = Math.min(best, Plans.loss(betweenness, hello, tc));
                }
            }
        }
        for (int node = 0; node < 5; node++) {
            assertThat(hellos).contains(plan.helloSeconds(node));
            assertThat(tcs).contains(plan.tcSeconds(node));
            assertThat(plan.tcSeconds(node)).isGreaterThanOrEqualTo(ratio * plan.helloSeconds(node));
        }
        assertThat(Plans.helloOverhead(graph, plan.hellos())).isLessThanOrEqualTo(1 + 1e-9);
        assertThat(Plans.messageOverhead(plan.tcs(), 5)).isLessThanOrEqualTo(1 + 1e-9);
        double gap = plan.optimalityGap().orElseThrow();
        assertThat(Plans.loss(betweenness, plan.hellos(), plan.tcs())).isBetween(best - 1e-9, best * (1 + gap) + 1e-9);
        assertThat(gap).isLessThan(0.3);
    }

    /** Every way to give five nodes one of three periods. */
    private static Stream<double[]> choices(double[] list) {
        return IntStream.range(0, 243)
                .mapToObj(code -> IntStream.of(1, 3, 9, 27, 81)
                        .mapToDouble(digit -> list[code / digit % 3])
                        .toArray());
    }
}
