package org.meshrig.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.meshrig.figures.Loss;
import org.meshrig.figures.ProbeFigures;
import org.meshrig.figures.RunFigures;
import org.meshrig.results.ArmFigures;
import org.meshrig.results.Comparison;
import org.meshrig.scenario.Key;
import org.meshrig.scenario.Keys;
import org.meshrig.testing.SharedData;

/** The reference page names everything that scripts can rely on. */
class ReferenceTest {
    private static String page() throws IOException {
        return Files.readString(SharedData.checkout().resolve("docs/reference.md"));
    }

    @Test
    void namesEveryCommandAndKey() throws IOException {
        Stream<String> names = Stream.concat(
                Commands.wholeParser().getSubcommands().keySet().stream(),
                Keys.all().stream().map(Key::name));
        assertThat(page()).contains(names.map(name -> "`" + name + "`").toList());
    }

    @ParameterizedTest
    @ValueSource(
            classes = {
                RunFigures.class,
                Comparison.class,
                ArmFigures.class,
                ArmFigures.Failure.class,
                Loss.class,
                ProbeFigures.class
            })
    void namesEverySummaryField(Class<?> figures) throws IOException {
        String page = page();
        assertThat(figures.getRecordComponents())
                .allSatisfy(field -> assertThat(page).containsPattern("`\\.?" + field.getName() + "(\\[])?`"));
    }
}
