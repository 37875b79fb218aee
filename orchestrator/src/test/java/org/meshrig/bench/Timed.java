package org.meshrig.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.meshrig.testing.Cli;

/** One whole process: its wall time, its peak resident memory and what it printed. */
record Timed(double seconds, double megabytes, String out) {
    /** Each word becomes its {@code toString}. A process that fails ends the benchmark. */
    static Timed run(Object... words) {
        try {
            Path memory = Files.createTempFile("meshrig-bench", ".txt");
            List<String> command = Stream.concat(Stream.of("/usr/bin/time", "-f", "%M", "-o", memory), Stream.of(words))
                    .map(String::valueOf)
                    .toList();
            long start = System.nanoTime();
            Process process = new ProcessBuilder(command)
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
            String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            if (process.waitFor() != 0) {
                throw new IllegalStateException("exit code " + process.exitValue() + " from " + command + "\n" + out);
            }
            Timed timed = new Timed(
                    (System.nanoTime() - start) / 1e9, Double.parseDouble(Files.readString(memory)) * 1024 / 1e6, out);
            Files.delete(memory);
            return timed;
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    /** The run with the median time. */
    static Timed median(int runs, Object... words) {
        return median(Stream.generate(() -> run(words)).limit(runs).toList());
    }

    static Timed median(List<Timed> runs) {
        return runs.stream()
                .sorted(Comparator.comparingDouble(Timed::seconds))
                .toList()
                .get(runs.size() / 2);
    }

    JsonNode json() {
        return new Cli(0, out, "").json();
    }
}
