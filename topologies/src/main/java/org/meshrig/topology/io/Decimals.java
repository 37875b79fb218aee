package org.meshrig.topology.io;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Numbers in files, which are stricter than Java's literals. */
final class Decimals {
    private static final int LONGEST = 400;
    private static final Pattern DECIMAL = Pattern.compile("[+-]?(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][+-]?\\d{1,3})?");
    private static final Set<String> INFINITE = Set.of("inf", "+inf", "infinite", "infinity", "\u221e");

    private Decimals() {}

    /** The value, which is infinite for words such as {@code INFINITE}, or NaN if the text is no number. */
    static double parse(String text) {
        if (text.length() <= LONGEST && DECIMAL.matcher(text).matches()) {
            return Double.parseDouble(text);
        }
        return INFINITE.contains(text.toLowerCase(Locale.ROOT)) ? Double.POSITIVE_INFINITY : Double.NaN;
    }

    static boolean isNumber(String text) {
        return !Double.isNaN(parse(text));
    }

    /** Such as {@code 7.0} or {@code 7.000e+00}, and small enough to be exact. */
    static boolean isWholeWithPoint(String text) {
        double value = text.indexOf('.') > 0 ? parse(text) : Double.NaN;
        return value == Math.rint(value) && Math.abs(value) < 1e15;
    }

    /** Text without an exponent that reads back to the same value. */
    static String format(double value) {
        return value == 0 && 1 / value < 0
                ? "-0.0"
                : BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }
}
