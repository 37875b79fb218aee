package org.meshrig.api;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.Optional;
import org.meshrig.input.EnvironmentException;
import org.meshrig.input.InputException;
import org.meshrig.input.TextOutput;
import org.meshrig.report.JUnitXml;
import org.meshrig.report.MarkdownSummary;
import org.meshrig.results.Manifest;
import org.meshrig.results.Summary;
import org.meshrig.scenario.Scenario;

/** The files that {@code --junit} and {@code --markdown} ask for. */
final class CiFiles {
    private final Optional<Path> junit;
    private final Optional<Path> markdown;

    /** Refuses a path that cannot be a file before the runs have taken their time. */
    CiFiles(Scenario scenario) {
        junit = file(scenario, "junit");
        markdown = file(scenario, "markdown");
        if (junit.isPresent() && junit.equals(markdown)) {
            throw new InputException("--junit and --markdown both name " + junit.get() + ". Give each its own file");
        }
    }

    void write(Manifest manifest, Summary summary) {
        junit.ifPresent(file -> TextOutput.write(file, JUnitXml.text(manifest, summary)));
        markdown.ifPresent(file -> append(file, MarkdownSummary.text(manifest, summary)));
    }

    private static Optional<Path> file(Scenario scenario, String key) {
        Optional<Path> file =
                scenario.path(key).map(path -> path.toAbsolutePath().normalize());
        if (file.filter(Files::isDirectory).isPresent()) {
            throw new InputException("--" + key + ": " + file.get() + " is a folder. Name a file");
        }
        return file;
    }

    /** A CI job's steps share one summary file. */
    private static void append(Path file, String text) {
        try {
            Path folder = Objects.requireNonNull(file.getParent());
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            Files.writeString(file, text, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        } catch (IOException e) {
            throw EnvironmentException.cannotWrite(file, e);
        }
    }
}
