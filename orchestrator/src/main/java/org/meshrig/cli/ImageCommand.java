package org.meshrig.cli;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.meshrig.backend.Surroundings;
import org.meshrig.backend.docker.Engine;
import org.meshrig.backend.docker.NodeImage;
import org.meshrig.backend.machine.Scratch;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code meshrig image}. */
@Command(name = "image")
final class ImageCommand implements Runnable {
    @Mixin
    private Output output;

    @Option(names = "--base-image", paramLabel = "IMAGE", description = "Build on this image, and not from nothing.")
    private @Nullable String base;

    @Override
    public void run() {
        Surroundings surroundings = new Surroundings(null, Interrupts.watch(), output.terminal()::say);
        try (Engine engine = Engine.connect(Engine.usualAddress())) {
            output.printFields(Map.of("image", NodeImage.ensure(engine, Scratch.usualHome(), base, surroundings)));
        }
    }
}
