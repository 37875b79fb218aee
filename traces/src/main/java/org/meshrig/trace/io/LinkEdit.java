package org.meshrig.trace.io;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.meshrig.input.InputException;
import org.meshrig.input.Micros;
import org.meshrig.input.Shares;
import org.meshrig.input.Spelling;
import org.meshrig.input.Words;
import org.meshrig.topology.Quality;
import org.meshrig.trace.LinkCondition;

/** The parts of a link's condition that a line sets. Null leaves a part as it is. */
public record LinkEdit(
        @Nullable Boolean up,
        @Nullable Double loss,
        @Nullable Long delay,
        @Nullable Long jitter,
        @Nullable Long rate) {
    private static final List<String> WORDS = List.of("down", "up", "loss", "etx", "delay", "jitter", "rate");
    private static final Pattern RATE = Pattern.compile("(\\d{1,19}(?:\\.\\d{1,9})?) ?([kmg]?)bit(?:/s)?");
    private static final Pattern ETX = Pattern.compile("\\d{1,9}(?:\\.\\d{1,20})?");

    /** Reads words such as {@code up loss 30% delay 20ms}. A unit may stand apart from its number. */
    public static LinkEdit parse(List<String> words) {
        Map<String, String> values = new HashMap<>();
        for (int at = 0; at < words.size(); ) {
            String key = Spelling.require("link setting", words.get(at++).toLowerCase(Locale.ROOT), WORDS);
            String value = "";
            if (!key.equals("up") && !key.equals("down")) {
                if (at == words.size()) {
                    throw new InputException(
                            "\"" + key + "\" needs a value, as in: loss 30% delay 20ms jitter 5ms rate 2mbit");
                }
                value = words.get(at++);
                if (at < words.size() && words.get(at).matches("(?i)%|[um]?s|[kmg]?bit(/s)?")) {
                    value += words.get(at++);
                }
            }
            if (values.put(key, value) != null) {
                throw new InputException("\"" + key + "\" is given twice. Keep one");
            }
        }
        if (values.isEmpty()
                || values.keySet().containsAll(Set.of("up", "down"))
                || values.keySet().containsAll(Set.of("loss", "etx"))) {
            throw new InputException("say what happens to the link: down or up, loss or etx, delay, jitter, rate");
        }
        return new LinkEdit(
                (values.containsKey("up") || values.containsKey("down"))
                        ? Boolean.valueOf(values.containsKey("up"))
                        : null,
                values.containsKey("etx")
                        ? read(values.get("etx"), LinkEdit::lossOfEtx)
                        : read(values.get("loss"), Shares::parse),
                read(values.get("delay"), LinkEdit::parseDelay),
                read(values.get("jitter"), LinkEdit::parseDelay),
                read(values.get("rate"), LinkEdit::parseRate));
    }

    /** The shortest edit that turns one condition into the other. It is never empty. */
    static LinkEdit between(LinkCondition old, LinkCondition next) {
        return new LinkEdit(
                (old.up() != next.up() || old.equals(next)) ? Boolean.valueOf(next.up()) : null,
                old.loss() != next.loss() ? Double.valueOf(next.loss()) : null,
                changed(old.delayMicros(), next.delayMicros()),
                changed(old.jitterMicros(), next.jitterMicros()),
                changed(old.bitsPerSecond(), next.bitsPerSecond()));
    }

    public LinkCondition applyTo(LinkCondition old) {
        return new LinkCondition(
                Objects.requireNonNullElse(up, old.up()),
                Objects.requireNonNullElse(loss, old.loss()),
                Objects.requireNonNullElse(delay, old.delayMicros()),
                Objects.requireNonNullElse(jitter, old.jitterMicros()),
                Objects.requireNonNullElse(rate, old.bitsPerSecond()));
    }

    boolean bringsUp() {
        return up != null && up;
    }

    /** What {@link #parse} reads back. */
    String text() {
        return ((up == null ? "" : up ? " up" : " down")
                        + (loss == null ? "" : " loss " + Shares.format(loss))
                        + (delay == null ? "" : " delay " + Micros.format(delay))
                        + (jitter == null ? "" : " jitter " + Micros.format(jitter))
                        + (rate == null ? "" : " rate " + rate + "bit"))
                .strip();
    }

    private static @Nullable Long changed(long old, long next) {
        return old == next ? null : Long.valueOf(next);
    }

    private static <T> @Nullable T read(@Nullable String value, Function<String, T> parser) {
        return value == null ? null : parser.apply(value);
    }

    private static double lossOfEtx(String text) {
        if (!ETX.matcher(text).matches() || Double.parseDouble(text) < 1) {
            throw new InputException("etx " + Words.quote(text) + " must be a number from 1 up, with a decimal point");
        }
        return 1 - Quality.ofEtx(Double.parseDouble(text)).delivery();
    }

    /** A bare 20 would be 20 seconds, which nobody who writes a delay means. */
    private static long parseDelay(String text) {
        long micros = Micros.parse(text);
        if (micros > 0 && !Character.isLetter(text.charAt(text.length() - 1))) {
            throw new InputException(Words.quote(text) + " needs a unit, such as " + text + "ms");
        }
        return micros;
    }

    private static long parseRate(String text) {
        if (text.equals("0")) {
            return 0;
        }
        Matcher typed = RATE.matcher(text.toLowerCase(Locale.ROOT));
        if (typed.matches()) {
            int zeros = typed.group(2).isEmpty() ? 0 : 3 + 3 * "kmg".indexOf(typed.group(2));
            BigDecimal bits =
                    new BigDecimal(typed.group(1)).movePointRight(zeros).setScale(0, RoundingMode.UP);
            if (bits.compareTo(BigDecimal.valueOf(Long.MAX_VALUE)) <= 0) {
                return bits.longValue();
            }
        }
        throw new InputException(
                "rate " + Words.quote(text) + " is not understood. Write 500kbit, 2mbit or 1gbit, or 0 for no limit");
    }
}
