package org.meshrig.topology.io;

import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.meshrig.input.TextInput;
import org.meshrig.input.TextOutput;
import org.meshrig.topology.Topology;

/** Reads and writes topology files. */
public final class TopologyFiles {
    private TopologyFiles() {}

    /** Reads a file with the default options, and discards the warnings. */
    public static Topology read(Path path) {
        return read(path, ReadOptions.DEFAULT, warning -> {});
    }

    /** Reads a file of any known format, or standard input if the path is {@code -}. */
    public static Topology read(Path path, ReadOptions options, Consumer<String> warnings) {
        return inspect(path, options, warnings).topology();
    }

    /** As {@link #read}, with what else is known of the file. */
    public static Snapshot inspect(Path path, ReadOptions options, Consumer<String> warnings) {
        String name = TextInput.name(path);
        Snapshot snapshot = parse(TextInput.read(path), name, options);
        snapshot.notes().report(name, warnings);
        return snapshot;
    }

    /** Reads text that came from {@link TextInput}. Messages call it by the given name. */
    public static Snapshot parse(String text, String name, ReadOptions options) {
        return FormatSniffer.read(text, name, options).finish(name, options);
    }

    /** Writes NetJSON that reads back to an equal topology. */
    public static void write(Topology topology, Path path) {
        TextOutput.write(path, JsonWriter.netJson(topology));
    }

    /** The connected component with the most nodes; of equal ones, that with the first id. */
    public static Topology largestComponent(Topology topology) {
        int[] components = topology.components();
        int[] sizes = new int[components.length];
        for (int component : components) {
            sizes[component]++;
        }
        int largest = IntStream.range(0, sizes.length)
                .reduce((best, next) -> sizes[next] > sizes[best] ? next : best)
                .orElse(0);
        return topology.restrictedTo(node -> components[node] == largest);
    }
}
