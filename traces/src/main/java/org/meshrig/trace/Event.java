package org.meshrig.trace;

import java.util.List;

/**
 * The changes of one instant, which take effect together.
 *
 * @param label says to a reader what happened, such as {@code node 4 down}
 */
public record Event(long timeMicros, String label, List<Change> changes) {
    public Event {
        if (timeMicros < 0) {
            throw new IllegalArgumentException("an event cannot come before time 0");
        }
        changes = List.copyOf(changes);
    }
}
