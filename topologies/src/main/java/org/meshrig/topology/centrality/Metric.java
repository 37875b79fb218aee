package org.meshrig.topology.centrality;

import java.util.List;
import org.meshrig.input.Spelling;

/** What makes a path short. */
public enum Metric {
    HOPS,
    ETX;

    /** From the word after {@code --metric}. */
    public static Metric named(String name) {
        return Spelling.require("metric", name, List.of("hops", "etx")).equals("hops") ? HOPS : ETX;
    }
}
