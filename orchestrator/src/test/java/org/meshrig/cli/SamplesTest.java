package org.meshrig.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.meshrig.testing.Cli;
import org.meshrig.testing.SharedData;

class SamplesTest {
    private static final Path GRAPHS = SharedData.checkout().resolve("topologies/samples");
    private static final String LABEL = "# Generated, not measured: meshrig ";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "topologies/samples/ninux-like.edges", "topologies/samples/ffgraz-like.edges",
                        "topologies/samples/ffwien-like.edges",
                "traces/samples/ninux-like-week.trace", "traces/samples/ffgraz-like-4h.trace",
                        "traces/samples/ffwien-like-4h.trace"
            })
    void theCommandInASamplesFirstLineMakesIt(String name) throws IOException {
        String sample = Files.readString(SharedData.checkout().resolve(name));
        assertThat(sample).startsWith(LABEL);
        String command = sample.substring(LABEL.length(), sample.indexOf('\n'))
                + (name.endsWith(".edges") ? " --format edges" : "");
        Object[] arguments = Stream.of(command.split(" "))
                .map(word -> word.endsWith(".edges") ? GRAPHS.resolve(word) : word)
                .toArray();

        assertThat(Cli.run(arguments).exiting(0).out()).isEqualTo(sample);
    }

    @Test
    void theTypedSampleFitsItsGraph() {
        Path trace = SharedData.checkout().resolve("traces/samples/cut-and-return.trace");
        Cli info = Cli.run("trace", "info", trace, "--topology", GRAPHS.resolve("ninux-like.edges"), "--json")
                .exiting(0);

        assertThat(info.json().get("events").asInt()).isEqualTo(4);
        assertThat(info.err()).isEmpty();
    }
}
