package org.meshrig.backend.emulation;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.meshrig.backend.machine.Scratch;
import org.meshrig.input.Micros;
import org.meshrig.node.live.MachineClock;
import org.meshrig.node.live.Order;

/** Launches the JVMs of one mesh. Each then waits to be started. */
final class Launcher {
    /** A rehearsal costs about as much as it saves this many agents. */
    private static final int LEAST_NODES_TO_REHEARSE = 16;

    private static final int REHEARSAL = -1;

    private final Rig rig;
    private final Casting casting;
    private final Switchboard switchboard;
    private final Notices notices;
    private final List<String> java;
    private final Path archive;

    /** @param java the command that starts an agent */
    Launcher(Rig rig, Casting casting, Switchboard switchboard, Notices notices, List<String> java) {
        this.rig = rig;
        this.casting = casting;
        this.switchboard = switchboard;
        this.notices = notices;
        this.java = java;
        archive = rig.scratch().common().resolve("classes.jsa");
    }

    /**
     * Runs node 0 alone for a moment, and keeps an archive of the classes that it loaded. The agents map that, and start
     * in half the time. If the rehearsal goes wrong they do without, and the fault shows when the node really starts.
     */
    void rehearse() {
        if (rig.shells().nodes().size() < LEAST_NODES_TO_REHEARSE) {
            return;
        }
        Shell shell = rig.shells().nodes().get(0);
        Path made = shell.folder().resolve(archive.getFileName());
        Life life = new Life(shell, casting.role(0, REHEARSAL, shell.folder()), (unheard, notice) -> {});
        launch(life, List.of("-XX:ArchiveClassesAtExit=" + made), rig.wiring().forgetRoutes());
        rig.shells().await(life.ready(), "start an agent");
        life.send(new Order.Start(MachineClock.micros(), Micros.SECOND));
        rig.shells().await(life.mark(false), "start an agent");
        life.stop(MachineClock.micros());
        rig.shells().await(life.cleared(), "end an agent");
        if (Files.exists(made)) {
            Scratch.copy(made, archive);
        }
        Scratch.write(shell.log(), "");
    }

    Life air() {
        return launch(new Life(rig.shells().hub(), casting.air(), notices::ofAny), sharing(), "true");
    }

    Life node(int node, int earlierStarts) {
        Shell shell = rig.shells().nodes().get(node);
        Order role = casting.role(node, earlierStarts, shell.folder());
        Life life = new Life(shell, role, (from, notice) -> notices.ofNode(node, from, notice));
        return launch(life, sharing(), rig.wiring().forgetRoutes());
    }

    private List<String> sharing() {
        return Files.exists(archive) ? List.of("-XX:SharedArchiveFile=" + archive) : List.of();
    }

    private Life launch(Life life, List<String> flags, String afterwards) {
        List<String> command = new ArrayList<>(java);
        command.addAll(1, flags);
        command.addAll(switchboard.expect(life));
        life.launch(command, afterwards);
        return life;
    }
}
