package org.meshrig.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import org.meshrig.input.InputException;
import org.meshrig.random.Seeds;

/**
 * Feeds a reader damaged copies of good files. It must read each or refuse it with an {@link InputException}, quickly
 * and in little memory. {@code -Dmeshrig.fuzz=N} makes N times as many copies.
 */
public final class Fuzzer {
    private static final long MOST_NANOS = Duration.ofSeconds(10).toNanos();
    private static final long MOST_ALLOCATED = 256 << 20;
    private static final List<String> SPLINTERS = List.of(
            "\"",
            "'",
            "{",
            "}",
            "[",
            "]",
            "<",
            ">",
            "&",
            "&#1114112;",
            "&#xd800;",
            "\\",
            "\n",
            "\r",
            "\t",
            " ",
            ",",
            ";",
            ":",
            "|",
            "#",
            "/*",
            "->",
            "--",
            "=",
            "-1",
            "0",
            "1e999",
            "1e-999",
            "1e-320",
            "NaN",
            "INFINITE",
            "4096",
            "99999999999999999999",
            "1,5",
            "null",
            "true",
            "{}",
            "[]",
            "\"\"",
            "\u00ff\u00fe",
            "\0",
            "\u00c2\u00a0",
            "<![CDATA[",
            "<!--",
            "<!DOCTYPE a>",
            "HTTP/1.1 200 OK\n\n",
            "100%",
            "9999w",
            "up",
            "down",
            "end",
            "heal");

    private Fuzzer() {}

    /** Gives the number of copies that were read and not refused, which shows that the damage leaves some whole. */
    public static int run(List<byte[]> samples, int copies, long seed, Consumer<byte[]> reader) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        int read = 0;
        int total = copies * Integer.getInteger("meshrig.fuzz", 1);
        for (int copy = 0; copy < total; copy++) {
            SplittableRandom random = Seeds.stream(seed, "fuzz", copy);
            String text = new String(samples.get(copy % samples.size()), StandardCharsets.ISO_8859_1);
            for (int count = 1 + random.nextInt(4); count > 0; count--) {
                text = damage(text, random);
            }
            String which = "seed " + seed + ", copy " + copy + ":\n" + text.substring(0, Math.min(text.length(), 1500));
            long began = System.nanoTime();
            long allocated = threads.getCurrentThreadAllocatedBytes();
            try {
                reader.accept(text.getBytes(StandardCharsets.ISO_8859_1));
                read++;
            } catch (InputException refusal) {
                assertThat(refusal.getMessage())
                        .as(which)
                        .contains("fuzzed")
                        .doesNotContain("Exception")
                        .hasSizeLessThan(5000);
            } catch (RuntimeException | StackOverflowError | AssertionError crash) {
                throw new AssertionError(crash + " on " + which, crash);
            }
            assertThat(System.nanoTime() - began).as(which).isLessThan(MOST_NANOS);
            assertThat(threads.getCurrentThreadAllocatedBytes() - allocated)
                    .as(which)
                    .isLessThan(MOST_ALLOCATED);
        }
        return read;
    }

    private static String damage(String text, SplittableRandom random) {
        int start = random.nextInt(text.length() + 1);
        int end = Math.min(text.length(), start + random.nextInt(1 << random.nextInt(7)));
        String splinter = SPLINTERS.get(random.nextInt(SPLINTERS.size()));
        String before = text.substring(0, start);
        return switch (random.nextInt(16)) {
            case 0 -> before;
            case 1, 2, 3 -> before + text.substring(end);
            case 4 -> before + (char) random.nextInt(256) + text.substring(Math.min(text.length(), start + 1));
            case 5, 6 -> text.substring(0, end) + text.substring(start);
            case 7 ->
                before
                        + (random.nextBoolean() ? splinter : text.substring(start, end))
                                .repeat(random.nextInt(1 << random.nextInt(13)))
                        + text.substring(start);
            case 8, 9 -> before + text.substring(random.nextInt(text.length() + 1));
            case 10, 11, 12 ->
                before + text.substring(start).replaceFirst("[\\w.]++", Matcher.quoteReplacement(splinter));
            default -> before + splinter + text.substring(start);
        };
    }
}
