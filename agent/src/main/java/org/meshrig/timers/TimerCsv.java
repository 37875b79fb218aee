package org.meshrig.timers;

import java.util.List;
import org.meshrig.input.Micros;
import org.meshrig.input.Numbers;
import org.meshrig.input.Words;
import org.meshrig.protocol.Timers;
import org.meshrig.topology.Topology;
import org.meshrig.topology.centrality.Betweenness;

/** Timers as a table for spreadsheets, which {@link TimerFile} reads back exactly. */
public final class TimerCsv {
    /** A spreadsheet takes a cell that starts with one of the first four for a formula, unless an apostrophe leads. */
    private static final String GUARDED = "=+-@'";

    private TimerCsv() {}

    /** One row for each node, the most central first. */
    public static String text(TimerProblem problem, TimerPlan plan, Betweenness betweenness) {
        StringBuilder csv = new StringBuilder("id,betweenness,hello,tc,hello_validity,tc_validity\n");
        List<Timers> all = plan.timers();
        for (int node : betweenness.ranking()) {
            String id = problem.topology().id(node);
            Timers timers = all.get(node);
            csv.append(String.join(
                            ",",
                            Words.escape(GUARDED.indexOf(id.charAt(0)) < 0 ? id : "'" + id),
                            Numbers.plain(betweenness.share(node)),
                            Micros.decimalSeconds(timers.helloMicros()),
                            Micros.decimalSeconds(timers.tcMicros()),
                            Micros.decimalSeconds(Math.round(
                                    timers.helloMicros() * problem.validities().hello())),
                            Micros.decimalSeconds(Math.round(
                                    timers.tcMicros() * problem.validities().tc()))))
                    .append('\n');
        }
        return csv.toString();
    }

    /** The id that a cell stands for. */
    static String unguarded(String cell, Topology topology) {
        boolean guarded = cell.length() > 1 && cell.charAt(0) == '\'' && GUARDED.indexOf(cell.charAt(1)) >= 0;
        return guarded && topology.contains(cell.substring(1)) ? cell.substring(1) : cell;
    }
}
