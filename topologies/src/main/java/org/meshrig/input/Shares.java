package org.meshrig.input;

import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Shares from 0 to 1, as people type them. */
public final class Shares {
    private static final Pattern SHARE = Pattern.compile("(\\d{1,9}(?:\\.\\d{0,400})?|\\.\\d{1,400}) ?(%?)");

    private Shares() {}

    /** Reads {@code 30%} or {@code 0.3}. */
    public static double parse(String text) {
        Matcher typed = SHARE.matcher(Words.strip(text));
        if (typed.matches()) {
            double share = new BigDecimal(typed.group(1))
                    .movePointLeft(typed.group(2).isEmpty() ? 0 : 2)
                    .doubleValue();
            if (share <= 1) {
                return share;
            }
        }
        throw new InputException(
                Words.quote(text) + " is not a share. Write 0% to 100%, or 0 to 1, with a decimal point");
    }

    /** A percentage that {@link #parse} reads back to the same value. */
    public static String format(double share) {
        return BigDecimal.valueOf(share).movePointRight(2).stripTrailingZeros().toPlainString() + "%";
    }
}
