package org.meshrig.cli;

import org.jspecify.annotations.Nullable;
import org.meshrig.backend.machine.Scratch;
import org.meshrig.backend.manual.HeldMesh;
import picocli.CommandLine.Option;

/** The {@code --mesh} flag of the commands that work on a mesh that is up. Mix it into the command. */
final class MeshChoice {
    @Option(names = "--mesh", paramLabel = "ID", description = "Which mesh, if several are up.")
    private @Nullable String id;

    HeldMesh find() {
        return HeldMesh.find(Scratch.usualHome(), id);
    }
}
