package org.meshrig.input;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Times and durations, which are microseconds in a {@code long} everywhere in meshrig. */
public final class Micros {
    public static final long MILLISECOND = 1_000;
    public static final long SECOND = 1_000_000;
    public static final long MINUTE = 60 * SECOND;
    public static final long HOUR = 60 * MINUTE;
    public static final long DAY = 24 * HOUR;

    /** Later than any event, and still safe to add a duration to. */
    public static final long NEVER = Long.MAX_VALUE / 4;

    private static final long LONGEST = 3650 * DAY;
    private static final Pattern PART = Pattern.compile("(\\d{1,18}(?:\\.\\d{0,18})?|\\.\\d{1,18}) *([a-z]*) *");
    private static final Map<String, Long> UNITS = Map.of(
            "us", 1L, "ms", MILLISECOND, "s", SECOND, "m", MINUTE, "min", MINUTE, "h", HOUR, "d", DAY, "w", 7 * DAY);

    private Micros() {}

    /** Reads {@code 300ms}, {@code 1.5s}, {@code 1h30m} or a bare number of seconds. Zero is allowed. */
    public static long parse(String text) {
        String typed = text.strip().toLowerCase(Locale.ROOT);
        Matcher part = PART.matcher(typed);
        BigDecimal total = BigDecimal.ZERO;
        int position = 0;
        do {
            if (!part.region(position, typed.length()).lookingAt()) {
                throw notADuration(text);
            }
            boolean bare = part.group(2).isEmpty() && position == 0 && part.end() == typed.length();
            Long unit = UNITS.get(bare ? "s" : part.group(2));
            if (unit == null) {
                throw notADuration(text);
            }
            total = total.add(new BigDecimal(part.group(1)).multiply(BigDecimal.valueOf(unit)));
            position = part.end();
        } while (position < typed.length());
        if (total.compareTo(BigDecimal.valueOf(LONGEST)) > 0) {
            throw new InputException(Words.quote(text) + " is longer than the limit of ten years");
        }
        return total.setScale(0, RoundingMode.HALF_UP).longValueExact();
    }

    /** As {@link #parse}, for a period that cannot be zero. */
    public static long parsePositive(String text) {
        long micros = parse(text);
        if (micros == 0) {
            throw new InputException(Words.quote(text) + " must be longer than zero, such as 300ms or 2s");
        }
        return micros;
    }

    /** Exact text that {@link #parse} reads back, such as {@code 1.5s}. */
    public static String format(long micros) {
        return decimalSeconds(micros) + "s";
    }

    /** The exact number of seconds, without trailing zeros or an exponent. */
    public static String decimalSeconds(long micros) {
        return BigDecimal.valueOf(micros, 6).stripTrailingZeros().toPlainString();
    }

    public static double toSeconds(long micros) {
        return micros / (double) SECOND;
    }

    public static long ofSeconds(double seconds) {
        return Math.round(seconds * SECOND);
    }

    private static InputException notADuration(String text) {
        return new InputException(Words.quote(text) + " is not a duration. Write a number that is not negative, "
                + "with a decimal point and a unit (us, ms, s, m, h, d, w), such as 300ms, 1.5s or 1h30m");
    }
}
