package org.meshrig.cli;

import java.util.List;
import org.meshrig.backend.manual.Request;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code meshrig node}. */
@Command(name = "node")
final class NodeCommand implements Runnable {
    @Mixin
    private MeshChoice mesh;

    @Parameters(index = "0", paramLabel = "NODE", description = "Its id.")
    private String node;

    @Parameters(index = "1", paramLabel = "down|up", description = "It crashes, or starts with empty state.")
    private String state;

    @Override
    public void run() {
        mesh.find().change(new Request(List.of(node), false, List.of(state)));
    }
}
