package org.meshrig.backend.daemon;

import java.math.RoundingMode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Fills in {@code ${formula}} and {@code ${formula:3}}, which gives three decimals. {@code $$} is a dollar sign. */
final class Template {
    private static final String NEIGHBOUR = "neighbour";
    private static final Pattern PLACEHOLDER = Pattern.compile("\\$\\$|\\$\\{([^}:]*)(?::(\\d))?}");

    private Template() {}

    /** A line with {@code ${neighbour}} in it is repeated for each neighbour. */
    static String fillLines(String text, Map<String, String> values, List<String> neighbours) {
        StringBuilder filled = new StringBuilder();
        for (String line : text.lines().toList()) {
            if (!line.contains("${" + NEIGHBOUR + "}")) {
                filled.append(fill(line, values)).append('\n');
                continue;
            }
            Map<String, String> more = new HashMap<>(values);
            for (String neighbour : neighbours) {
                more.put(NEIGHBOUR, neighbour);
                filled.append(fill(line, more)).append('\n');
            }
        }
        return filled.toString();
    }

    static String fill(String text, Map<String, String> values) {
        return PLACEHOLDER.matcher(text).replaceAll(found -> {
            String formula = found.group(1);
            if (formula == null) {
                return "\\$";
            }
            return Matcher.quoteReplacement(
                    found.group(2) == null
                            ? Formula.text(formula, values)
                            : Formula.value(formula, values)
                                    .setScale(Integer.parseInt(found.group(2)), RoundingMode.HALF_UP)
                                    .toPlainString());
        });
    }
}
