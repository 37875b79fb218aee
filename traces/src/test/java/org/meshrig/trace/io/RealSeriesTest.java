package org.meshrig.trace.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.Instant;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meshrig.input.Micros;
import org.meshrig.testing.SharedData;
import org.meshrig.topology.Link;
import org.meshrig.topology.Topology;
import org.meshrig.topology.io.ReadOptions;
import org.meshrig.topology.io.TopologyFiles;
import org.meshrig.trace.MeshState;
import org.meshrig.trace.Script;

class RealSeriesTest {
    /** The files' names sort otherwise by letter, and their scan times run from 2007-03-31 23:00 to 2008-02-29 23:50. */
    @Test
    void monthlySnapshotsFollowTheirScanTimes() {
        Trace trace = TraceFiles.inspect(
                SharedData.path("data/traces/ffgraz-monthly").toString(), null, TraceOptions.DEFAULT, warning -> {});

        assertThat(trace.snapshots()).isEqualTo(12);
        assertThat(trace.start()).contains(Instant.parse("2007-03-31T23:00:00Z"));
        assertThat(trace.script().lengthMicros()).isEqualTo(335 * Micros.DAY + 50 * Micros.MINUTE);
        assertThat(trace.script().events().get(1).label()).endsWith("(FFGraz2.xml)");
    }

    /** The oracle is each file, read by itself. */
    @ParameterizedTest
    @CsvSource({"ffwien-2014, 50, 300, true", "ffgraz-2014, 25, 600, false", "ninux-2014, 50, 300, true"})
    void theMeshAtEachSnapshotsTimeIsThatSnapshot(String name, int count, long seconds, boolean lossy) {
        Path folder = SharedData.path("data/traces/" + name);
        TraceOptions options =
                new TraceOptions(ReadOptions.DEFAULT, lossy, seconds * Micros.SECOND, 0, Micros.NEVER, 1);
        Trace trace = TraceFiles.inspect(folder.toString(), null, options, warning -> {});
        Script script = trace.script();

        assertThat(trace.snapshots()).isEqualTo(count);
        assertThat(trace.gaps()).isEmpty();
        assertThat(script.lengthMicros()).isEqualTo((count - 1) * seconds * Micros.SECOND);
        MeshState state = script.initialState();
        for (int index = 0; index < count; index++) {
            long now = index * seconds * Micros.SECOND;
            script.events().stream()
                    .filter(event -> event.timeMicros() == now)
                    .forEach(event -> event.changes().forEach(state::apply));
            Topology file = TopologyFiles.read(folder.resolve(String.format(Locale.ROOT, "%03d.edges", index)));
            Topology live = state.liveGraph().restrictedTo(state::isUp);
            assertThat(live.ids()).isEqualTo(file.ids());
            assertThat(live.links()).hasSameSizeAs(file.links());
            for (Link link : file.links()) {
                int arc = script.topology()
                        .arc(
                                script.topology().node(file.id(link.source())),
                                script.topology().node(file.id(link.target())));
                assertThat(state.condition(arc).up()).isTrue();
                assertThat(state.condition(arc).loss())
                        .isCloseTo(lossy ? 1 - Math.pow(link.forward().cost(), -0.5) : 0, within(1e-12));
            }
        }
    }
}
