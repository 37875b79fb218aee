package org.meshrig.results;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.meshrig.input.InputException;
import org.meshrig.input.Micros;

/** A condition on a summary, such as {@code loss.total<5000} or {@code convergenceSeconds<=800ms}. */
public record Expectation(String text, FieldPath path, String operator, String wanted) {
    private static final Pattern FORM =
            Pattern.compile("\\s*((?:[^<>=!\\[\\s]|\\[[^\\]]*+])++)\\s*(<=|>=|==|!=|<|>|=)\\s*([^<>=\\s].*?)\\s*");
    private static final Pattern QUANTITY =
            Pattern.compile("(-?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d{1,3})?)\\s*([A-Za-z%/]*)");
    private static final Map<String, Integer> POWERS_OF_TEN = Map.of("", 0, "%", -2, "k", 3, "M", 6);
    private static final Map<String, Integer> BYTE_POWERS = Map.of("B", 0, "kB", 3, "MB", 6);

    public static Expectation parse(String text) {
        Matcher form = FORM.matcher(text);
        if (!form.matches()) {
            throw new InputException(
                    "\"" + text + "\" is no expectation. Write a field, one of < <= > >= == != and a value, "
                            + "such as 'loss.total<5000'");
        }
        Expectation expectation = new Expectation(text, new FieldPath(form.group(1)), form.group(2), form.group(3));
        if (expectation.ordered() || Character.isDigit(expectation.wanted.charAt(0))) {
            expectation.threshold();
        }
        return expectation;
    }

    /** It holds if every value that the path chooses meets it. A field without a value never does. */
    Check check(JsonNode summary) {
        try {
            List<JsonNode> values = path.in(summary);
            List<JsonNode> failing =
                    values.stream().filter(value -> !holdsFor(value)).toList();
            JsonNode shown = failing.isEmpty() ? values.get(0) : failing.get(0);
            return new Check(
                    text,
                    failing.isEmpty(),
                    path + (shown.isNull() ? " has no value" : " is " + shown.asText()),
                    false);
        } catch (InputException e) {
            return new Check(text, false, String.valueOf(e.getMessage()), true);
        }
    }

    private boolean holdsFor(JsonNode value) {
        if (value.isNull()) {
            return false;
        }
        if (value.isContainerNode() || (!value.isNumber() && ordered())) {
            throw new InputException(path + " is not a number. Name a field that is");
        }
        int order = value.isNumber()
                ? value.decimalValue().compareTo(threshold())
                : value.asText().compareTo(wanted);
        return switch (operator) {
            case "<" -> order < 0;
            case "<=" -> order <= 0;
            case ">" -> order > 0;
            case ">=" -> order >= 0;
            case "!=" -> order != 0;
            default -> order == 0;
        };
    }

    private boolean ordered() {
        return operator.startsWith("<") || operator.startsWith(">");
    }

    /** In the field's own unit. A unit that does not fit the field is refused. */
    private BigDecimal threshold() {
        Matcher quantity = QUANTITY.matcher(wanted);
        boolean simple = quantity.matches();
        if (path.mentions("seconds") || path.endsIn("time")) {
            return simple && quantity.group(2).isEmpty()
                    ? new BigDecimal(quantity.group(1))
                    : BigDecimal.valueOf(Micros.parse(wanted), 6);
        }
        if (!simple) {
            throw new InputException(
                    "\"" + wanted + "\" is not a number. Write it with a decimal point, such as 0.25 or 25%");
        }
        Map<String, Integer> units = new TreeMap<>(POWERS_OF_TEN);
        if (path.mentions("bytes")) {
            units.putAll(BYTE_POWERS);
        }
        Integer power =
                units.get(path.mentions("persecond") ? quantity.group(2).replaceAll("/s$", "") : quantity.group(2));
        if (power == null) {
            throw new InputException("the unit \"" + quantity.group(2) + "\" does not fit " + path
                    + ". Use none, or one of:" + String.join(" ", units.keySet()));
        }
        return new BigDecimal(quantity.group(1)).scaleByPowerOfTen(power);
    }
}
