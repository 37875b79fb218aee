package org.meshrig.cli;

import java.util.stream.Stream;
import org.meshrig.backend.docker.Engine;
import org.meshrig.backend.machine.Scratch;
import org.meshrig.backend.upkeep.Capacity;
import org.meshrig.backend.upkeep.Checkup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code meshrig doctor}. */
@Command(name = "doctor")
final class DoctorCommand implements Runnable {
    @Mixin
    private Output output;

    @Override
    public void run() {
        Checkup checkup = Checkup.of(Scratch.usualHome(), Engine.usualAddress());
        if (output.json()) {
            output.printJson(checkup);
            return;
        }
        TextTable table = new TextTable();
        Stream.concat(checkup.backends().stream(), checkup.daemons().stream())
                .forEach(finding -> table.row(finding.name(), finding.usable() ? "yes" : "no", describe(finding)));
        table.print(output.out());
        if (checkup.deadRuns() > 0) {
            output.out().println("Dead runs have left " + checkup.deadRuns() + " folders. Run meshrig clean.");
        }
    }

    private static String describe(Checkup.Finding finding) {
        Capacity capacity = finding.capacity();
        if (capacity == null) {
            return finding.detail();
        }
        return "up to about " + capacity.nodes() + " nodes, limited by " + capacity.limit() + " (for more, "
                + capacity.remedy() + ")" + (finding.detail().isEmpty() ? "" : "; " + finding.detail());
    }
}
