package org.meshrig.input;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * One line of a small table that a person typed or a spreadsheet saved.
 *
 * @param place such as {@code timers.csv:4}
 */
public record Row(String place, List<String> fields) {
    private static final Pattern QUOTED = Pattern.compile("\"[^\"]*+\"");
    private static final Pattern SPACED_WITH_DECIMAL_COMMAS =
            Pattern.compile("[^\\s,]++(?:\\s++[^\\s,]++(?:,\\d\\w*+)?){2,20}");

    public static List<Row> allOf(Path file) {
        return allOf(TextInput.read(file), TextInput.name(file));
    }

    /** Splits each line at semicolons, else at commas, else at spaces. Comments and empty rows are left out. */
    public static List<Row> allOf(String text, String name) {
        List<Row> rows = new ArrayList<>();
        Lines lines = new Lines(text, name);
        while (lines.advance()) {
            String line = Words.strip(lines.line());
            try {
                Words.refuseFailedFormula(line);
                List<String> fields = new ArrayList<>(
                        line.startsWith("#") || line.startsWith("sep=")
                                ? List.of()
                                : Words.split(line, separator(line)));
                while (!fields.isEmpty() && fields.get(fields.size() - 1).isEmpty()) {
                    fields.remove(fields.size() - 1);
                }
                if (!fields.isEmpty()) {
                    rows.add(new Row(lines.place(), List.copyOf(fields)));
                }
            } catch (InputException e) {
                throw e.at(lines.place());
            }
        }
        return rows;
    }

    private static char separator(String line) {
        String bare = QUOTED.matcher(line).replaceAll("q").split("\\s#\\s", 2)[0];
        if (bare.contains(";")) {
            return ';';
        }
        return bare.contains(",") && !SPACED_WITH_DECIMAL_COMMAS.matcher(bare).matches() ? ',' : ' ';
    }
}
