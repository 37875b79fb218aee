package org.meshrig.trace;

import java.util.ArrayList;
import java.util.List;
import org.meshrig.topology.Topology;

/**
 * Everything that happens to a mesh in one run.
 *
 * @param topology every node and link that exists at any time
 * @param initial turns "all nodes up, all links ideal" into the state in which the warm-up starts
 * @param events in strictly rising order of time; time 0 is the end of the warm-up
 * @param lengthMicros a run lasts at least this long, since a trace may go on after its last change
 */
public record Script(Topology topology, List<Change> initial, List<Event> events, long lengthMicros) {
    public Script {
        initial = List.copyOf(initial);
        events = List.copyOf(events);
        long previous = -1;
        for (Event event : events) {
            if (event.timeMicros() <= previous) {
                throw new IllegalArgumentException("events must come in strictly rising order of time");
            }
            previous = event.timeMicros();
        }
        lengthMicros = Math.max(lengthMicros, previous);
    }

    /** A mesh in which nothing happens. Lossy links drop the packets that their quality does not deliver. */
    public static Script still(Topology topology, boolean lossy) {
        List<Change> initial = new ArrayList<>();
        for (int node = 0; lossy && node < topology.size(); node++) {
            for (int arc = topology.firstArc(node); arc < topology.endArc(node); arc++) {
                double loss = 1 - topology.quality(arc).delivery();
                if (loss > 0) {
                    initial.add(new Change.LinkSet(node, topology.target(arc), LinkCondition.IDEAL.withLoss(loss)));
                }
            }
        }
        return new Script(topology, initial, List.of(), 0);
    }

    /** The same start, with this node's failure at time 0 as the only event. */
    public Script failing(int node) {
        Event failure = new Event(0, "node " + topology.id(node) + " down", List.of(new Change.NodeDown(node)));
        return new Script(topology, initial, List.of(failure), 0);
    }

    /** A new state, as it is when the warm-up starts. */
    public MeshState initialState() {
        MeshState state = new MeshState(topology);
        initial.forEach(state::apply);
        return state;
    }
}
