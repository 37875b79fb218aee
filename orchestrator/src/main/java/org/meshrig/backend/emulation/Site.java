package org.meshrig.backend.emulation;

import java.nio.file.Path;
import java.util.List;
import org.meshrig.backend.Surroundings;
import org.meshrig.backend.machine.Scratch;

/**
 * Gives one mesh its network namespaces, each with a {@link Shell} in it: one for each node, and the hub, where the
 * far ends of their radios meet. Paths in the scratch folder are the same inside as outside.
 */
public interface Site {
    /** Checks the machine and makes what outlives the mesh. It is not timed. */
    void prepare(Surroundings surroundings);

    /** Starts the shells with the wiring's kernel settings. Returns each node's pid as the hub sees it. */
    List<Long> start(Scratch scratch, Shells shells, Wiring wiring);

    /** The command that starts a JVM in a shell. */
    String java();

    /** The words that start this program of the host's in a node, with a {@code /run} to itself. It is asked before the start. */
    List<String> daemonCommand(Scratch scratch, Path binary);

    /** Throws if the shells are known to have ended. */
    default void check() {}

    /** What another process must know to run a command in this node. */
    List<String> door(int node);

    /** Removes whatever {@link #start} made, however far it came. The shells have been told to end. */
    void remove();
}
