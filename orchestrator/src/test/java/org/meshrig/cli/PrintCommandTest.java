package org.meshrig.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meshrig.input.InputException;
import org.meshrig.scenario.Keys;
import org.meshrig.scenario.Scenario;
import org.meshrig.testing.Cli;
import org.meshrig.testing.SharedData;
import org.meshrig.testing.Shell;

/** Gives the schema to a validator, the completion script to bash and the man page to groff. */
class PrintCommandTest {
    @TempDir
    Path folder;

    @Test
    void theCommittedSchemaIsCurrent() {
        assertThat(SharedData.checkout().resolve("docs/scenario.schema.json"))
                .as("after a change of keys, run: ./meshrig print schema > docs/scenario.schema.json")
                .hasContent(print("schema"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "true  | {topology: a.edges, timers: [default, pop], repeats: 3, fail: 4, force: true, links: lossy}",
                "true  | {set: {olsr: {fisheye: on}}, expect: loss.total<5, warm-up: 60s, formatVersion: 1}",
                "false | {topolgy: a.edges}",
                "false | {seed: [1, 2]}",
                "false | {timers: {a: b}}",
                "false | {formatVersion: 2}"
            })
    void theSchemaAndTheReaderAgree(boolean valid, String yaml) throws IOException {
        assertThat(valid(yaml)).isEqualTo(valid);
        Path file = Files.writeString(folder.resolve("scenario.yaml"), yaml);
        if (valid) {
            assertThat(Scenario.read(file).has("seed")).isFalse();
        } else {
            assertThatThrownBy(() -> Scenario.read(file)).isInstanceOf(InputException.class);
        }
    }

    @Test
    void theSchemaKnowsChoicesAndAcceptsAStoredScenario() throws IOException {
        assertThat(valid("backend: dokker")).isFalse();
        Path mesh = Files.writeString(folder.resolve("ring.edges"), "a b\nb c\nc a\n");
        Cli.run("run", "--topology", mesh, "--fail", "a", "--out", folder.resolve("out"))
                .exiting(0);
        assertThat(valid(Files.readString(folder.resolve("out/scenario.yaml")))).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"meshrig comp,compare", "meshrig compare --repe,--repeats", "meshrig run --backend n,netns"})
    void bashCompletes(String line, String word) throws IOException {
        Files.writeString(folder.resolve("meshrig.bash"), print("completion"));
        String script = "set +e; source meshrig.bash; COMP_WORDS=($COMP_LINE); COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); "
                + "$(complete -p meshrig | sed 's/.*-F \\([^ ]*\\).*/\\1/') 2>/dev/null; echo \"${COMPREPLY[@]}\"";
        assertThat(Shell.run(folder, Map.of("COMP_LINE", line), script).out().strip())
                .isEqualTo(word);
    }

    @Test
    void theManPageRendersEveryFlagWithoutWarnings() throws IOException {
        Files.writeString(folder.resolve("meshrig.1"), print("manual"));
        String groff = Shell.quoted(Shell.program("groff")) + " -man -ww -Tascii -P-cbou -rLL=300n meshrig.1";
        assertThat(Shell.run(folder, Map.of(), groff + " >text").exiting(0).out())
                .isEmpty();
        String text = Files.readString(folder.resolve("text")).replaceAll("\\s+", " ");
        assertThat(text).contains("meshrig topology info", "Default: 5%.", "3 inconclusive");
        Keys.all().forEach(key -> assertThat(text).contains("--" + key.name(), key.meaning()));
    }

    private static boolean valid(String yaml) throws IOException {
        return SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7)
                .getSchema(print("schema"))
                .validate(new YAMLMapper().readTree(yaml))
                .isEmpty();
    }

    private static String print(String what) {
        return Cli.run("print", what).exiting(0).out();
    }
}
