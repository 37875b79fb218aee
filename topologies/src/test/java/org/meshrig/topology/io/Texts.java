package org.meshrig.topology.io;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.meshrig.input.InputException;
import org.meshrig.topology.Quality;
import org.meshrig.topology.Topology;

/** Reads a topology from a string, and shows its links in a form that a test can spell out. */
final class Texts {
    private Texts() {}

    static Topology read(String text) {
        return TopologyFiles.parse(text, "f", ReadOptions.DEFAULT).topology();
    }

    static Topology weighted(String text, String weight) {
        return TopologyFiles.parse(text, "f", new ReadOptions(null, weight, false))
                .topology();
    }

    static List<String> warnings(String text) {
        List<String> warnings = new ArrayList<>();
        TopologyFiles.parse(text, "f", ReadOptions.DEFAULT).notes().report("f", warnings::add);
        return warnings;
    }

    /** Such as {@code a-b 1.5, b-c 1/2}, with two costs where the directions differ. */
    static String links(Topology graph) {
        return graph.links().stream()
                .map(link -> graph.id(link.source()) + "-" + graph.id(link.target()) + " "
                        + Decimals.format(link.forward().cost())
                        + (link.forward().cost() == link.backward().cost()
                                ? ""
                                : "/" + Decimals.format(link.backward().cost())))
                .collect(Collectors.joining(", "));
    }

    static Quality quality(Topology graph, String from, String to) {
        return graph.quality(graph.arc(graph.node(from), graph.node(to)));
    }

    static void assertRefused(String text, String message) {
        assertThatThrownBy(() -> read(text)).isInstanceOf(InputException.class).hasMessageContaining(message);
    }
}
