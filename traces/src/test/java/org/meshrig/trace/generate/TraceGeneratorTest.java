package org.meshrig.trace.generate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meshrig.input.InputException;
import org.meshrig.input.Micros;
import org.meshrig.testing.Graphs;
import org.meshrig.topology.Topology;
import org.meshrig.topology.io.ReadOptions;
import org.meshrig.trace.Change;
import org.meshrig.trace.Event;
import org.meshrig.trace.Script;
import org.meshrig.trace.io.TraceFiles;
import org.meshrig.trace.io.TraceOptions;

class TraceGeneratorTest {
    private static final Topology GRID = Graphs.grid(8, 8);
    private static final Rates MIXED = new Rates(
            Flapping.parse("up=6h:down=20m:share=25%"),
            Flapping.parse("up=3h:down=5m:share=50%"),
            Outages.parse("every=4h:down=10m:nodes=6"));

    /** By renewal theory: a cycle lasts up + down on average, and down / (up + down) of the time is spent down. */
    @Test
    void nodesFailAsOftenAndAsLongAsAsked() {
        Rates rates = new Rates(Flapping.parse("up=45m:down=15m:share=50%"), Flapping.NONE, Outages.NONE);
        Script script = TraceGenerator.generate(GRID, rates, 100 * Micros.HOUR, false, 1);

        Set<Integer> failing = new HashSet<>();
        int failures = 0;
        double downHours = 0;
        for (Event event : script.events()) {
            double hoursLeft = 100 - event.timeMicros() / (double) Micros.HOUR;
            for (Change change : event.changes()) {
                if (change instanceof Change.NodeDown down) {
                    failing.add(down.node());
                    failures++;
                }
                downHours += change instanceof Change.NodeDown ? hoursLeft : -hoursLeft;
            }
        }
        assertThat(failing).hasSize(32);
        assertThat(failures).isCloseTo(3200, withinPercentage(5));
        assertThat(downHours).isCloseTo(800, withinPercentage(6));
    }

    @Test
    void ratesAreRecoveredFromATraceThatHasThem() {
        Rates found = Rates.of(TraceGenerator.generate(GRID, MIXED, 60 * Micros.DAY, false, 2));

        assertThat(found.churn().share()).isCloseTo(0.25, withinPercentage(3));
        assertThat(found.churn().meanUpMicros()).isCloseTo(6 * Micros.HOUR, withinPercentage(6));
        assertThat(found.churn().meanDownMicros()).isCloseTo(20 * Micros.MINUTE, withinPercentage(6));
        assertThat(found.flapping().share()).isCloseTo(0.5, withinPercentage(3));
        assertThat(found.flapping().meanUpMicros()).isCloseTo(3 * Micros.HOUR, withinPercentage(3));
        assertThat(found.flapping().meanDownMicros()).isCloseTo(5 * Micros.MINUTE, withinPercentage(3));
        assertThat(found.outages().nodes()).isEqualTo(6);
        assertThat(found.outages().meanPeriodMicros()).isCloseTo(4 * Micros.HOUR, withinPercentage(15));
        assertThat(found.outages().meanDownMicros()).isCloseTo(10 * Micros.MINUTE, withinPercentage(15));
    }

    /** Node 0 is up for 10 + 30 s and fails twice. It is down for 20 + 40 s and returns once. */
    @Test
    void aFailureThatOutlastsTheTraceStillCounts() {
        List<Event> events = List.of(
                new Event(10 * Micros.SECOND, "", List.of(new Change.NodeDown(0))),
                new Event(30 * Micros.SECOND, "", List.of(new Change.NodeUp(0))),
                new Event(60 * Micros.SECOND, "", List.of(new Change.NodeDown(0))));
        assertThat(Rates.of(new Script(Graphs.line(4), List.of(), events, 100 * Micros.SECOND)))
                .isEqualTo(new Rates(Flapping.parse("up=20s:down=60s:share=25%"), Flapping.NONE, Outages.NONE));
    }

    @Property(tries = 20, seed = "5")
    void everyChangeChangesSomethingAndTheTextGivesThemBack(@ForAll long seed, @ForAll boolean lossy)
            throws IOException {
        Topology graph = Graphs.random(20, 10, seed);
        Script script = TraceGenerator.generate(graph, MIXED, Micros.DAY, lossy, seed);
        assertThat(TraceGenerator.generate(graph, MIXED, Micros.DAY, lossy, seed))
                .isEqualTo(script);

        Path file = Files.createTempFile("generated", ".trace");
        try {
            Files.writeString(
                    file, TraceFiles.text(TraceGenerator.generate(graph, MIXED, Micros.DAY, false, seed), false));
            List<String> warnings = new ArrayList<>();
            Script read = TraceFiles.read(
                    file.toString(),
                    graph,
                    new TraceOptions(ReadOptions.DEFAULT, lossy, 0, 0, Micros.NEVER, 1),
                    warnings::add);
            assertThat(warnings).isEmpty();
            assertThat(read.initial()).isEqualTo(script.initial());
            assertThat(read.lengthMicros()).isEqualTo(Micros.DAY);
            assertThat(unlabelled(read)).isEqualTo(unlabelled(script));
        } finally {
            Files.delete(file);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "up=1h, \"down\" is missing",
        "up=1h:dwon=1s, Did you mean \"down\"?",
        "up=0s:down=1s, longer than zero",
        "up=1h:down=1s:share=20, is not a share",
        "often, KEY=VALUE"
    })
    void namesWhatIsWrongWithARate(String text, String message) {
        assertThatThrownBy(() -> Flapping.parse(text))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void refusesMoreFailuresThanTheLimitAtOnce() {
        Rates frantic = new Rates(Flapping.parse("up=1ms:down=1ms"), Flapping.NONE, Outages.NONE);
        assertThatThrownBy(() -> TraceGenerator.generate(GRID, frantic, Micros.DAY, false, 1))
                .hasMessageContaining("the limit is 500000");
    }

    private static List<Event> unlabelled(Script script) {
        return script.events().stream()
                .map(event -> new Event(event.timeMicros(), "", event.changes()))
                .toList();
    }
}
