package org.meshrig.results;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.meshrig.input.InputException;
import org.meshrig.input.Micros;
import org.meshrig.recording.RecordingReader;
import org.meshrig.topology.Topology;
import org.meshrig.walk.ObservedMesh;

/** Looks up the routing tables of a stored run. */
public final class NextHopsAt {
    private NextHopsAt() {}

    /** From each live node's id, by destination, to the next hop's id. */
    public static Map<String, Map<String, String>> read(ResultFolder folder, long timeMicros) {
        Manifest.RunId first = folder.manifest().runs().get(0);
        if (folder.manifest().comparison()) {
            throw new InputException(
                    folder.path() + ": is a comparison. Name one of its runs, such as " + folder.folderOf(first));
        }
        try (RecordingReader reader = RecordingReader.open(folder.recordingOf(first))) {
            ObservedMesh mesh = new ObservedMesh(reader.topology(), reader.forwarding());
            if (!mesh.walkable()) {
                throw new InputException(folder.path() + ": " + reader.header().protocol()
                        + " finds routes on demand, and has " + "no next hops to show. See the probes in its summary");
            }
            reader.playUntil(timeMicros, mesh);
            if (reader.time() < timeMicros) {
                throw new InputException("--at " + Micros.format(timeMicros)
                        + " is after the run's end. Choose a time from 0s to " + Micros.format(reader.time()));
            }
            return tables(mesh, reader.topology());
        }
    }

    private static Map<String, Map<String, String>> tables(ObservedMesh mesh, Topology topology) {
        Map<String, Map<String, String>> tables = new LinkedHashMap<>();
        IntStream.range(0, topology.size()).filter(mesh.state()::isUp).forEach(node -> {
            Map<String, String> table = new LinkedHashMap<>();
            for (int destination = 0; destination < topology.size(); destination++) {
                int hop = destination == node ? -1 : mesh.firstHop(node, destination);
                if (hop >= 0 && hop < topology.size()) {
                    table.put(topology.id(destination), topology.id(hop));
                }
            }
            tables.put(topology.id(node), table);
        });
        return tables;
    }
}
