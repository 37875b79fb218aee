package org.meshrig.testing;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Runs shell scripts in a folder that the test made. */
public final class Shell {
    private static final long MOST_MINUTES = 10;

    private Shell() {}

    /** Standard output and error both come as {@code out}. The script stops at its first failing command. */
    public static Cli run(Path folder, Map<String, String> environment, String script) {
        return run(List.of(), folder, environment, script);
    }

    /** As {@link #run}, but never as root: root hands over to the account {@code nobody}. */
    public static Cli runUnprivileged(Path folder, Map<String, String> environment, String script) {
        List<String> prefix = asRoot()
                ? List.of(program("setpriv").toString(), "--reuid=65534", "--regid=65534", "--clear-groups")
                : List.of();
        return run(prefix, folder, environment, script);
    }

    public static boolean asRoot() {
        return "root".equals(System.getProperty("user.name"));
    }

    /** Where the path has this program. The test is skipped without it. */
    public static Path program(String name) {
        Optional<Path> found = Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .map(folder -> Path.of(folder, name))
                .filter(Files::isExecutable)
                .findFirst();
        SharedData.require(found.isPresent(), name + " is not on the path. Install it.");
        return found.orElseThrow();
    }

    public static String quoted(Object word) {
        return "'" + word.toString().replace("'", "'\\''") + "'";
    }

    private static Cli run(List<String> prefix, Path folder, Map<String, String> environment, String script) {
        try {
            Path log = Files.createTempFile("meshrig-shell", ".log");
            ProcessBuilder builder = new ProcessBuilder(
                            Stream.concat(prefix.stream(), Stream.of("bash", "-eo", "pipefail", "-c", script))
                                    .toList())
                    .directory(folder.toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(log.toFile());
            builder.environment()
                    .keySet()
                    .removeAll(List.of("MAKEFLAGS", "MAKELEVEL", "DESTDIR", "MAVEN_PROJECTBASEDIR"));
            builder.environment().putAll(environment);
            Process process = builder.start();
            process.getOutputStream().close();
            if (!process.waitFor(MOST_MINUTES, TimeUnit.MINUTES)) {
                process.descendants().forEach(ProcessHandle::destroyForcibly);
                process.destroyForcibly().waitFor();
            }
            String output = new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
            Files.delete(log);
            return new Cli(process.exitValue(), output, "");
        } catch (IOException | InterruptedException e) {
            throw new AssertionError(script, e);
        }
    }
}
