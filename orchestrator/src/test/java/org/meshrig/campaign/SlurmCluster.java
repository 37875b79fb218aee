package org.meshrig.campaign;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.meshrig.testing.SharedData;

/**
 * A real Slurm with two workers, in a network namespace and a process namespace of its own. Closing it ends the
 * namespace's first process, and with it every daemon and job.
 */
final class SlurmCluster implements AutoCloseable {
    private static final String CONFIGURATION = """
            ClusterName=test
            SlurmctldHost=localhost(127.0.0.1)
            SlurmUser=root
            AuthInfo=socket=@/munge.socket
            StateSaveLocation=@/state
            SlurmdSpoolDir=@/spool-%n
            SlurmctldPidFile=@/controller.pid
            SlurmdPidFile=@/%n.pid
            SlurmctldLogFile=@/controller.log
            SlurmdLogFile=@/%n.log
            ProctrackType=proctrack/linuxproc
            TaskPlugin=task/none
            MpiDefault=none
            MailProg=/bin/true
            SlurmdTimeout=10
            SchedulerParameters=batch_sched_delay=0,sched_interval=1
            NodeName=one NodeHostname=localhost NodeAddr=127.0.0.1 Port=17001 CPUs=1
            NodeName=two NodeHostname=localhost NodeAddr=127.0.0.1 Port=17002 CPUs=1
            PartitionName=all Nodes=one,two Default=YES State=UP
            """;

    /** The resolver gives IPv4 addresses only if some interface besides loopback has one, hence the veth. */
    private static final String START = """
            set -e
            cd "$1"
            hostname localhost
            ip link set lo up
            ip link add near type veth peer name far
            ip address add 192.0.2.1/30 dev near
            mkdir state spool-one spool-two
            (umask 077; head -c 128 /dev/urandom > munge.key)
            munged --force --key-file=munge.key --socket="$1/munge.socket" --pid-file="$1/munge.pid" \\
              --log-file="$1/munge.log" --seed-file="$1/munge.seed"
            slurmctld
            slurmd -N one
            slurmd -N two
            touch started
            read -r until_closed
            """;

    private final Path folder;
    private final Process namespace;

    SlurmCluster(Path folder) throws IOException {
        boolean installed =
                Stream.of("munged", "slurmctld", "slurmd").allMatch(name -> Files.exists(Path.of("/usr/sbin", name)));
        SharedData.require(
                installed && "root".equals(System.getProperty("user.name")),
                "Slurm tests need root, and Debian's munge, slurmctld, slurmd and slurm-client.");
        this.folder = Files.createDirectories(folder);
        Files.writeString(folder.resolve("slurm.conf"), CONFIGURATION.replace("@", folder.toString()));
        namespace = configured(List.of(
                        "unshare",
                        "--net",
                        "--uts",
                        "--pid",
                        "--mount-proc",
                        "--fork",
                        "--kill-child",
                        "sh",
                        "-c",
                        START,
                        "sh",
                        folder.toString()))
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("start.log").toFile())
                .start();
        org.awaitility.Awaitility.await()
                .atMost(Duration.ofMinutes(1))
                .until(() -> Files.exists(folder.resolve("started")) || !namespace.isAlive());
        assertThat(namespace.isAlive())
                .as(Files.readString(folder.resolve("start.log")))
                .isTrue();
    }

    /** A command on the cluster's login node. */
    ProcessBuilder inside(List<String> command) {
        long first = namespace.children().findFirst().orElseThrow().pid();
        return configured(Stream.concat(
                        Stream.of("nsenter", "--target", Long.toString(first), "--net", "--uts", "--pid", "--mount"),
                        command.stream())
                .toList());
    }

    /** The second worker dies as in a power cut, if it is in the middle of a task. Says whether it was. */
    boolean killBusyWorker() {
        List<ProcessHandle> own = namespace.descendants().toList();
        List<ProcessHandle> steps = own.stream()
                .filter(process -> process.children().anyMatch(this::runsOnTwo))
                .toList();
        if (steps.isEmpty()) {
            return false;
        }
        own.stream().filter(process -> commandLine(process).endsWith("-N two")).forEach(ProcessHandle::destroyForcibly);
        List<ProcessHandle> tasks =
                steps.stream().flatMap(ProcessHandle::descendants).toList();
        steps.forEach(ProcessHandle::destroyForcibly);
        tasks.forEach(ProcessHandle::destroyForcibly);
        return true;
    }

    @Override
    public void close() {
        namespace.destroyForcibly().onExit().join();
    }

    private boolean runsOnTwo(ProcessHandle process) {
        try {
            String environment = Files.readString(
                    Path.of("/proc", Long.toString(process.pid()), "environ"), StandardCharsets.ISO_8859_1);
            return commandLine(process).contains("java") && environment.contains("SLURMD_NODENAME=two\0");
        } catch (IOException ended) {
            return false;
        }
    }

    private static String commandLine(ProcessHandle process) {
        return process.info().commandLine().orElse("");
    }

    private ProcessBuilder configured(List<String> command) {
        ProcessBuilder builder = new ProcessBuilder(command);
        builder.environment().keySet().removeIf(name -> name.startsWith("SLURM") || name.startsWith("SBATCH"));
        builder.environment().put("SLURM_CONF", folder.resolve("slurm.conf").toString());
        builder.environment().merge("PATH", "/usr/sbin", (path, more) -> path + ":" + more);
        return builder;
    }
}
