package org.meshrig.input;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Dates and times as dumps and their file names give them. The year comes first, and no zone means UTC. */
public final class Timestamps {
    private static final Pattern CALENDAR = Pattern.compile("(?<!\\d)((?:19|20)\\d\\d)[-_./]?(\\d\\d)[-_./]?(\\d\\d)"
            + "(?:(?:[-_./T ]|[-_ ]at[-_ ])?(\\d\\d)(?:[-_.:h/]?(\\d\\d)(?:[-_.:m]?(\\d\\d)(?:[.,](\\d{1,9}))?)?)?"
            + "(?: ?(Z|[+-]\\d\\d:?\\d\\d|\\+\\d\\d))?)?(?!\\d)");
    private static final Pattern EPOCH = Pattern.compile("(?<!\\d)([12]\\d{9})(?:(\\d{3})|\\.(\\d{1,9}))?(?!\\d)");

    private Timestamps() {}

    /** The instant that the whole text names, as a date with or without a time, or in Unix seconds or milliseconds. */
    public static Optional<Instant> parse(String text) {
        String typed = Words.strip(text);
        Matcher calendar = CALENDAR.matcher(typed);
        Matcher epoch = EPOCH.matcher(typed);
        Optional<Instant> dated = calendar.matches() ? ofCalendar(calendar) : Optional.empty();
        return dated.isEmpty() && epoch.matches() ? Optional.of(ofEpoch(epoch)) : dated;
    }

    /** The last instant that a path such as {@code 2020/03/03/1426.json} or {@code olsr-1415565607.txt} names. */
    public static Optional<Instant> find(String path) {
        Optional<Instant> found = Optional.empty();
        int end = 0;
        for (Matcher calendar = CALENDAR.matcher(path); calendar.find(); ) {
            Optional<Instant> dated = ofCalendar(calendar);
            if (dated.isPresent()) {
                found = dated;
                end = calendar.end();
            }
        }
        for (Matcher epoch = EPOCH.matcher(path).region(end, path.length()); epoch.find(); ) {
            found = Optional.of(ofEpoch(epoch));
        }
        return found;
    }

    private static Optional<Instant> ofCalendar(Matcher date) {
        try {
            LocalDateTime local = LocalDateTime.of(
                    field(date, 1),
                    field(date, 2),
                    field(date, 3),
                    field(date, 4),
                    field(date, 5),
                    field(date, 6),
                    nanos(date.group(7)));
            return Optional.of(local.toInstant(date.group(8) == null ? ZoneOffset.UTC : ZoneOffset.of(date.group(8))));
        } catch (DateTimeException notADate) {
            return Optional.empty();
        }
    }

    private static Instant ofEpoch(Matcher epoch) {
        return Instant.ofEpochSecond(Long.parseLong(epoch.group(1)), nanos(epoch.group(2)) + nanos(epoch.group(3)));
    }

    private static int field(Matcher date, int group) {
        return date.group(group) == null ? 0 : Integer.parseInt(date.group(group));
    }

    private static int nanos(@Nullable String fraction) {
        return fraction == null ? 0 : Integer.parseInt((fraction + "00000000").substring(0, 9));
    }
}
