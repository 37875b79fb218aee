package org.meshrig.cli;

import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import org.meshrig.backend.docker.Engine;
import org.meshrig.backend.machine.Scratch;
import org.meshrig.backend.upkeep.Sweep;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code meshrig clean}. */
@Command(name = "clean")
final class CleanCommand implements Callable<Integer> {
    @Mixin
    private Output output;

    @Override
    public Integer call() {
        Sweep sweep = Sweep.of(Scratch.usualHome(), Engine.usualAddress());
        output.printFields(new TreeMap<>(Map.of("deadRuns", sweep.runs().size(), "containers", sweep.containers())));
        sweep.obstacles().forEach(output::warn);
        return sweep.obstacles().isEmpty() ? 0 : Main.ENVIRONMENT;
    }
}
