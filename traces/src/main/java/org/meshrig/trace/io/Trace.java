package org.meshrig.trace.io;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.meshrig.trace.Script;

/**
 * A script, and what is known of the files it came from.
 *
 * @param snapshots how many went into the script, which is none for a typed trace
 * @param gaps the names of the snapshots that were empty, cut off or unreadable
 * @param start the instant of time 0, where the snapshots carry times
 */
public record Trace(Script script, int snapshots, List<String> gaps, Optional<Instant> start) {
    public Trace {
        gaps = List.copyOf(gaps);
    }
}
