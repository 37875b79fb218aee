package org.meshrig.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.meshrig.testing.Graphs;
import org.meshrig.topology.Topology;

class TrafficPatternsTest {
    private final Topology line = Graphs.line(3);

    @TempDir
    private Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {"0 2\n1 0", "source,destination\n0,2\n1,0", "Destination;Source\n2;0\n0;1", "to from\n2 0\n0 1"})
    void aHeaderSaysWhichColumnSends(String text) throws IOException {
        assertThat(read(text)).isEqualTo("0 2\n1 0\n");
    }

    @Test
    void aThirdColumnIsRefusedSinceItMayBeAWeight() {
        assertThatThrownBy(() -> read("from,to,rate\n0,2,10")).hasMessageContainingAll("pairs.csv:1", "two different");
    }

    private String read(String text) throws IOException {
        Path file = Files.writeString(folder.resolve("pairs.csv"), text);
        return TrafficPatterns.text(TrafficPatterns.pairs(file.toString(), line), line);
    }
}
