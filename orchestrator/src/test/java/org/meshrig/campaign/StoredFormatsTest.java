package org.meshrig.campaign;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.meshrig.results.ResultFolder;
import org.meshrig.testing.Cli;
import org.meshrig.testing.SharedData;

/** The folders under test resources were written by releases. They are never written again, and must always open. */
class StoredFormatsTest {
    @TempDir
    private Path folder;

    @Test
    void aRunOfFormatOneGivesItsStoredFiguresAndCanBeRepeated() throws IOException {
        Path stored = SharedData.checkout().resolve("orchestrator/src/test/resources/format-1");
        for (String name : List.of(ResultFolder.MANIFEST, ResultFolder.RECORDING)) {
            Files.copy(stored.resolve(name), folder.resolve(name));
        }
        JsonNode then =
                new ObjectMapper().readTree(stored.resolve(ResultFolder.SUMMARY).toFile());
        JsonNode now = Cli.run("analyze", folder, "--json").exiting(0).json();
        for (String field : List.of(
                "/loss/total", "/loss/exact", "/convergenceSeconds", "/overhead/bytesPerSecond", "/probes/delivered")) {
            assertThat(now.at(field).asDouble())
                    .as(field)
                    .isPositive()
                    .isEqualTo(then.at(field).asDouble());
        }
        JsonNode repeated = Cli.run(
                        "run", stored.resolve(ResultFolder.SCENARIO), "--out", folder.resolve("again"), "--json")
                .exiting(0)
                .json();
        assertThat(repeated.get("events")).hasSameSizeAs(then.get("events"));
    }
}
