package org.meshrig.timers;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.meshrig.input.InputException;
import org.meshrig.input.Micros;
import org.meshrig.input.Row;
import org.meshrig.input.TextInput;
import org.meshrig.input.Words;
import org.meshrig.protocol.Timers;
import org.meshrig.topology.Topology;
import org.meshrig.topology.io.NodeIds;

/**
 * Per-node timers from a file: a row of node, HELLO and TC for each node that differs from the default, or the JSON
 * that {@code meshrig timers} prints. Rows are split at commas, semicolons, tabs or spaces; a header may name the
 * columns.
 */
final class TimerFile implements TimerPolicy {
    private static final String EXAMPLE = "such as: 4 1.5s 2s";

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
            readRows(Row.allOf(text, file.toString()), problem.topology(), listed);
        }
        if (listed.isEmpty()) {
            throw new InputException(file + ": no timers. Write one row for each node, " + EXAMPLE);
        }
        return TimerPlan.of(problem.topology().size(), node -> listed.getOrDefault(node, problem.defaults()));
    }

    private void readJson(String text, Topology topology, Map<Integer, Timers> listed) {
        try {
            JsonMapper mapper = JsonMapper.builder()
                    .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                    .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                    .build();
            int index = 0;
            for (JsonNode row : mapper.readTree(text).path("timers")) {
                String place = file + ": timers[" + index++ + "]";
                if (!Stream.of("id", "hello", "tc").allMatch(row::hasNonNull)) {
                    throw new InputException(place + ": needs the fields id, hello and tc");
                }
                add(
                        place,
                        topology,
                        listed,
                        row.path("id").asText(),
                        row.path("hello").asText(),
                        row.path("tc").asText());
            }
        } catch (JsonProcessingException e) {
            String line = e.getLocation() == null ? "" : ":" + e.getLocation().getLineNr();
            throw new InputException(file + line + ": not valid JSON: " + e.getOriginalMessage(), e);
        }
    }

    /** Rows above the header that name no node are a title. */
    private void readRows(List<Row> rows, Topology topology, Map<Integer, Timers> listed) {
        int titles = (int) rows.stream()
                .takeWhile(row -> !isHeader(row) && !startsWithANode(row, topology))
                .count();
        boolean titled = titles < rows.size() && isHeader(rows.get(titles));
        List<String> columns = List.of("id", "hello", "tc");
        for (Row row : rows.subList(titled ? titles : 0, rows.size())) {
            List<String> fields = row.fields();
            if (isHeader(row)) {
                columns = names(row);
                requireOneOfEach(row, columns);
                continue;
            }
            int id = Math.max(0, Math.max(columns.indexOf("id"), columns.indexOf("node")));
            int hello = columns.indexOf("hello");
            int tc = columns.indexOf("tc");
            if (fields.size() > columns.size() || fields.size() <= Math.max(id, Math.max(hello, tc))) {
                throw new InputException(row.place() + ": " + fields.size() + " fields where " + columns.size()
                        + " are expected. Write node, HELLO and TC, " + EXAMPLE);
            }
            // A comma that did not split the row is a decimal one.
            add(
                    row.place(),
                    topology,
                    listed,
                    TimerCsv.unguarded(fields.get(id), topology),
                    fields.get(hello).replace(',', '.'),
                    fields.get(tc).replace(',', '.'));
        }
    }

    private static boolean startsWithANode(Row row, Topology topology) {
        return topology.contains(row.fields().get(0));
    }

    private static boolean isHeader(Row row) {
        return names(row).containsAll(List.of("hello", "tc"));
    }

    private static List<String> names(Row row) {
        return row.fields().stream()
                .map(field -> field.toLowerCase(Locale.ROOT))
                .toList();
    }

    private static void requireOneOfEach(Row header, List<String> columns) {
        boolean hasIds = columns.contains("id")
                || columns.contains("node")
                || !columns.get(0).matches("hello|tc");
        if (!hasIds || Stream.of("id", "hello", "tc").anyMatch(name -> Collections.frequency(columns, name) > 1)) {
            throw new InputException(header.place() + ": the header must name one column each: id, hello and tc");
        }
    }

    /** A spreadsheet may write 1.25 seconds as 1.25E+00. */
    private static long period(String cell) {
        boolean scientific = cell.matches("\\d+(\\.\\d+)?[eE][+-]?\\d{1,2}");
        return Micros.parsePositive(scientific ? new BigDecimal(cell).toPlainString() : cell);
    }

    private static void add(
            String place, Topology topology, Map<Integer, Timers> listed, String id, String hello, String tc) {
        try {
            Timers timers = new Timers(period(hello), period(tc));
            if (listed.put(topology.node(NodeIds.clean(id)), timers) != null) {
                throw new InputException("node " + Words.quote(id) + " is listed twice. Keep one of its rows");
            }
        } catch (InputException e) {
            throw e.at(place);
        }
    }
}
