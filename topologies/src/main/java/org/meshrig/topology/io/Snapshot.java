package org.meshrig.topology.io;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.meshrig.topology.Topology;

/**
 * A mesh as one file shows it.
 *
 * @param format what the content turned out to be, such as {@code edge list}
 * @param time when the file says that it was taken
 * @param rows the ends of the links in the file's order, where the format has no closing mark to show that the file
 *     is whole; else empty
 */
public record Snapshot(Topology topology, String format, Optional<Instant> time, ReadNotes notes, List<Ends> rows) {
    /** The ids at the two ends of a link. */
    public record Ends(String source, String target) {
        public Ends reversed() {
            return new Ends(/* source= */ target, /* target= */ source);
        }
    }
}
