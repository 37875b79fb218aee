package org.meshrig.timers;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.meshrig.input.InputException;
import org.meshrig.input.Micros;
import org.meshrig.input.Row;
import org.meshrig.input.TextInput;
import org.meshrig.protocol.Timers;
import org.meshrig.topology.Topology;

/**
 * Per-node timers from a file: a row of node, HELLO and TC for each node that differs from the default, or the JSON
 * that {@code meshrig timers} prints. Rows are split at commas, semicolons, tabs or spaces; a header may name the
 * columns.
 */
final class TimerFile implements TimerPolicy {
    private final Path file;

    TimerFile(Path file) {
        this.file = file;
    }

    @Override
    public TimerPlan plan(TimerProblem problem) {
        String text = TextInput.read(file);
        Map<Integer, Timers> listed = new HashMap<>();
        if (text.stripLeading().startsWith("{")) {
            readJson(text, problem.topology(), listed);
        } else {
            readRows(text, problem.topology(), listed);
        }
        if (listed.isEmpty()) {
            throw new InputException(file + ": no timers. Write one row for each node, such as: 4 1.5s 2s");
        }
        return TimerPlan.of(problem.topology().size(), node -> listed.getOrDefault(node, problem.defaults()));
    }

    private void readJson(String text, Topology topology, Map<Integer, Timers> listed) {
        try {
            int index = 0;
            for (JsonNode row : new ObjectMapper().readTree(text).path("timers")) {
                add(
                        file + ": timers[" + index++ + "]",
                        topology,
                        listed,
                        row.path("id").asText(),
                        row.path("hello").asText(),
                        row.path("tc").asText());
            }
        } catch (JsonProcessingException e) {
            throw new InputException(file + ": not valid JSON: " + e.getOriginalMessage(), e);
        }
    }

    private void readRows(String text, Topology topology, Map<Integer, Timers> listed) {
        List<String> columns = List.of("id", "hello", "tc");
        for (Row row : Row.allOf(text, file.toString())) {
            List<String> fields = row.fields();
            List<String> names =
                    fields.stream().map(field -> field.toLowerCase(Locale.ROOT)).toList();
            if (names.contains("hello") && names.contains("tc")) {
                columns = names;
            } else if (fields.size() != columns.size()) {
                throw new InputException(row.place() + ": " + fields.size() + " fields where " + columns.size()
                        + " are expected. Write node, HELLO and TC, such as: 4 1.5s 2s");
            } else {
                int id = Math.max(0, Math.max(columns.indexOf("id"), columns.indexOf("node")));
                // A comma that did not split the row is a decimal one.
                String hello = fields.get(columns.indexOf("hello")).replace(',', '.');
                String tc = fields.get(columns.indexOf("tc")).replace(',', '.');
                add(row.place(), topology, listed, fields.get(id), hello, tc);
            }
        }
    }

    private static void add(
            String place, Topology topology, Map<Integer, Timers> listed, String id, String hello, String tc) {
        try {
            if (listed.put(topology.node(id), new Timers(Micros.parsePositive(hello), Micros.parsePositive(tc)))
                    != null) {
                throw new InputException("node \"" + id + "\" is listed twice. Keep one of its rows");
            }
        } catch (InputException e) {
            throw e.at(place);
        }
    }
}
