package org.meshrig.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code meshrig down}. */
@Command(name = "down")
final class DownCommand implements Runnable {
    @Mixin
    private MeshChoice mesh;

    @Override
    public void run() {
        mesh.find().down();
    }
}
