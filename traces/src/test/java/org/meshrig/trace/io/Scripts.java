package org.meshrig.trace.io;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.meshrig.input.Micros;
import org.meshrig.topology.Link;
import org.meshrig.topology.Topology;
import org.meshrig.topology.io.ReadOptions;
import org.meshrig.trace.Event;
import org.meshrig.trace.LinkCondition;
import org.meshrig.trace.MeshState;
import org.meshrig.trace.Script;

/** Shows a script in a form that a test can spell out. */
final class Scripts {
    private Scripts() {}

    /** The start and each event, with what is down after it, such as {@code 10s: b a>c}. */
    static List<String> outline(Script script) {
        MeshState state = script.initialState();
        List<String> outline = new ArrayList<>(List.of("start:" + down(state)));
        for (Event event : script.events()) {
            event.changes().forEach(state::apply);
            outline.add(Micros.format(event.timeMicros()) + ":" + down(state));
        }
        return outline;
    }

    static LinkCondition conditionAfter(Script script, int events, String from, String to) {
        MeshState state = script.initialState();
        script.events().subList(0, events).forEach(event -> event.changes().forEach(state::apply));
        return state.condition(script.topology()
                .arc(script.topology().node(from), script.topology().node(to)));
    }

    static TraceOptions options(boolean lossy, String interval) {
        return new TraceOptions(ReadOptions.DEFAULT, lossy, Micros.parse(interval), 0, Micros.NEVER, 1);
    }

    /** Nodes that are down, then links between live nodes that are down both ways (a-b) or one way (a>b). */
    private static String down(MeshState state) {
        Topology graph = state.topology();
        StringBuilder down = new StringBuilder();
        IntStream.range(0, graph.size())
                .filter(node -> !state.isUp(node))
                .forEach(node -> down.append(' ').append(graph.id(node)));
        for (Link link : graph.links()) {
            boolean there = state.carries(link.source(), link.target());
            boolean back = state.carries(link.target(), link.source());
            if (state.isUp(link.source()) && state.isUp(link.target()) && !(there && back)) {
                down.append(' ')
                        .append(graph.id(link.source()))
                        .append(there ? '<' : back ? '>' : '-')
                        .append(graph.id(link.target()));
            }
        }
        return down.toString();
    }
}
