package org.meshrig.input;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** Errors for a word that is not among the valid ones, with the nearest valid word. */
public final class Spelling {
    private static final int MOST_LISTED = 12;
    private static final int LONGEST_COMPARED = 100;

    private Spelling() {}

    /** For example: {@code unknown profile "papr". Did you mean "paper"? Choose from: paper, olsrd.} */
    public static InputException unknown(String kind, String word, Collection<String> valid) {
        StringBuilder message = new StringBuilder("unknown " + kind + " " + Words.quote(word) + ".");
        nearest(word, valid)
                .ifPresent(
                        near -> message.append(" Did you mean \"").append(near).append("\"?"));
        if (!valid.isEmpty() && valid.size() <= MOST_LISTED) {
            message.append(" Choose from: ").append(String.join(", ", valid)).append('.');
        }
        return new InputException(message.toString());
    }

    /** The word itself if it is valid. */
    public static String require(String kind, String word, Collection<String> valid) {
        if (!valid.contains(word)) {
            throw unknown(kind, word, valid);
        }
        return word;
    }

    /** The first of the valid words that take the fewest edits to reach, whatever the case. */
    public static Optional<String> nearest(String word, Collection<String> valid) {
        String typed =
                word.substring(0, Math.min(word.length(), LONGEST_COMPARED)).toLowerCase(Locale.ROOT);
        return valid.stream().min(Comparator.comparingInt(other -> edits(typed, other.toLowerCase(Locale.ROOT))));
    }

    /** Insertions, deletions, replacements and swaps of adjacent letters. */
    private static int edits(String from, String to) {
        int[] beforeLast = new int[to.length() + 1];
        int[] last = IntStream.rangeClosed(0, to.length()).toArray();
        for (int i = 1; i <= from.length(); i++) {
            int[] row = new int[last.length];
            row[0] = i;
            for (int j = 1; j <= to.length(); j++) {
                int replace = last[j - 1] + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
                row[j] = Math.min(replace, Math.min(last[j], row[j - 1]) + 1);
                if (i > 1
                        && j > 1
                        && from.charAt(i - 1) == to.charAt(j - 2)
                        && from.charAt(i - 2) == to.charAt(j - 1)) {
                    row[j] = Math.min(row[j], beforeLast[j - 2] + 1);
                }
            }
            beforeLast = last;
            last = row;
        }
        return last[to.length()];
    }
}
