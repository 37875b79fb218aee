package org.meshrig.trace.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.meshrig.input.Micros;
import org.meshrig.topology.Topology;
import org.meshrig.topology.io.ReadOptions;
import org.meshrig.trace.Change;
import org.meshrig.trace.Event;
import org.meshrig.trace.LinkCondition;
import org.meshrig.trace.Script;

class TraceRoundTripTest {
    private static final List<String> LABELS =
            List.of("", "node 1 down", "a \"quoted\" # label", "$(id); =1+1", "heal");

    @Property(tries = 150, seed = "31")
    void aWrittenScriptReadsBackEqualWhateverTheLinks(@ForAll long seed, @ForAll boolean lossy) throws IOException {
        Script script = randomScript(seed);
        Path file = Files.createTempFile("script", ".trace");
        try {
            TraceFiles.write(script, file);
            TraceOptions options = new TraceOptions(ReadOptions.DEFAULT, lossy, 0, 0, Micros.NEVER, 1);
            assertThat(TraceFiles.read(file.toString(), script.topology(), options, warning -> {}))
                    .isEqualTo(script);
        } finally {
            Files.delete(file);
        }
    }

    private static Script randomScript(long seed) {
        Random random = new Random(seed);
        List<String> ids =
                List.of("1", "up", "->", "|", "mast #2", "a,b;c", "\"q\"", "s", "Gr\u00e4tzl", "</script><b>x");
        Topology.Builder builder = Topology.builder();
        for (int node = 1; node < ids.size(); node++) {
            builder.link(ids.get(node), ids.get(random.nextInt(node)), 1 + random.nextInt(3));
        }
        Topology topology = builder.build();
        List<Event> events = new ArrayList<>();
        long time = random.nextInt(2) - 1;
        for (int count = random.nextInt(8); count > 0; count--) {
            time += 1 + random.nextInt(3) * random.nextInt(100_000_000);
            events.add(new Event(time, LABELS.get(random.nextInt(LABELS.size())), randomChanges(topology, random)));
        }
        return new Script(topology, randomChanges(topology, random), events, random.nextInt(1_000_000_000));
    }

    private static List<Change> randomChanges(Topology topology, Random random) {
        List<Change> changes = new ArrayList<>();
        for (int count = random.nextInt(6); count > 0; count--) {
            int node = random.nextInt(topology.size());
            int other = topology.neighbours(node)[random.nextInt(topology.degree(node))];
            LinkCondition condition = new LinkCondition(
                    random.nextBoolean(),
                    random.nextInt(2) * random.nextDouble(),
                    random.nextInt(2) * random.nextInt(50_000),
                    random.nextInt(2) * random.nextInt(5_000),
                    random.nextInt(2) * random.nextInt(50_000_000));
            switch (random.nextInt(4)) {
                case 0 -> changes.add(new Change.NodeDown(node));
                case 1 -> changes.add(new Change.NodeUp(node));
                case 2 -> changes.add(new Change.LinkSet(node, other, condition));
                default ->
                    changes.addAll(List.of(
                            new Change.LinkSet(node, other, condition), new Change.LinkSet(other, node, condition)));
            }
        }
        return changes;
    }
}
