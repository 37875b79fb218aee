package org.meshrig.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.meshrig.conformance.Conformance;
import org.meshrig.input.TextOutput;
import org.meshrig.testing.Cli;
import org.meshrig.testing.Fence;
import org.meshrig.testing.Graphs;
import org.meshrig.topology.Topology;
import org.meshrig.topology.io.OutputFormat;

/** The plug-in of docs/plugins.md, taken from that page, held to what every protocol must do. */
class DsdvExampleTest extends Conformance {
    @TempDir
    static Path folder;

    @AutoClose
    private static URLClassLoader loader;

    private static Path jar;
    private static Protocol dsdv;

    @BeforeAll
    static void compileAndPack() throws Exception {
        String source = Fence.first("docs/plugins.md", "java");
        assertThat(source).doesNotContainPattern("org\\.meshrig\\.(?!protocol\\.(kit\\.)?[A-Z])");
        Path file = Files.writeString(folder.resolve("Dsdv.java"), source);
        Path classes = folder.resolve("classes");
        tool(
                "javac",
                "-Xlint:all,-path",
                "-Werror",
                "-proc:none",
                "-cp",
                System.getProperty("java.class.path"),
                "-d",
                classes,
                file);
        TextOutput.write(classes.resolve("META-INF/services/" + Protocol.class.getName()), "example.Dsdv\n");
        jar = folder.resolve("dsdv.jar");
        tool("jar", "--create", "--file", jar, "-C", classes, ".");
        loader = new URLClassLoader(new URL[] {jar.toUri().toURL()}, Protocol.class.getClassLoader());
        dsdv = (Protocol) loader.loadClass("example.Dsdv").getConstructor().newInstance();
    }

    @Override
    protected Protocol protocol() {
        return dsdv;
    }

    @Override
    protected Topology realNetwork() {
        return Graphs.random(60, 15, 1);
    }

    @Test
    void loadsAsAPlugInHealsAndNeverLoops() throws IOException {
        Path mesh = Files.writeString(folder.resolve("mesh.json"), OutputFormat.NETJSON.text(Graphs.random(30, 10, 2)));
        JsonNode arm = Cli.run(
                        "compare",
                        "--plugin",
                        jar,
                        "--protocol",
                        "dsdv",
                        "--timers",
                        "default",
                        "--topology",
                        mesh,
                        "--failures",
                        "top:6",
                        "--repeats",
                        1,
                        "--snapshot-period",
                        "10ms",
                        "--out",
                        folder.resolve("out"),
                        "--json")
                .exiting(0)
                .json()
                .at("/arms/0");
        assertThat(arm.at("/loss/broken").asDouble()).isPositive();
        assertThat(arm.at("/loss/loop").asText()).isEqualTo("0.0");
        assertThat(arm.get("finalBadRoutes").asText()).isEqualTo("0");
    }

    private static void tool(String name, Object... arguments) {
        StringWriter log = new StringWriter();
        int exitCode = ToolProvider.findFirst(name)
                .orElseThrow()
                .run(
                        new PrintWriter(log),
                        new PrintWriter(log),
                        Stream.of(arguments).map(String::valueOf).toArray(String[]::new));
        assertThat(exitCode).as(log.toString()).isZero();
    }
}
