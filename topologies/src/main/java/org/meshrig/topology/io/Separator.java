package org.meshrig.topology.io;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.meshrig.input.Words;

/** Finds what separates the columns of a table, from its first lines. */
final class Separator {
    private static final Pattern QUOTED = Pattern.compile("\"[^\"]*\"");
    private static final Pattern COMMA_ONLY_IN_NUMBERS =
            Pattern.compile("[^\\s,]++\\s++[^\\s,]++(?:\\s++(?:[+-]?\\d++,\\d++|[^\\s,]++)){1,20}");

    private Separator() {}

    /** A space stands for any run of white space. */
    static char of(List<String> lines) {
        List<String> bare = new ArrayList<>();
        for (String line : lines) {
            String masked = QUOTED.matcher(line).replaceAll("q");
            int comment = masked.indexOf(" # ");
            bare.add(comment < 0 ? masked : masked.substring(0, comment));
        }
        for (char separator : new char[] {';', '|', '\t', ','}) {
            int votes = 0;
            for (String line : bare) {
                votes += separates(line, separator) ? 1 : 0;
            }
            // Titles above a short table may outnumber its rows, so the last line has a say of its own.
            if (votes * 2 > bare.size() || (votes > 1 && separates(bare.get(bare.size() - 1), separator))) {
                return separator == '\t' && !tabsAreExact(bare) ? ' ' : separator;
            }
        }
        return ' ';
    }

    private static boolean separates(String line, char separator) {
        String stripped = Words.strip(line);
        int first = stripped.indexOf(separator);
        if (first < 0) {
            return false;
        }
        if (separator == ',') {
            return !COMMA_ONLY_IN_NUMBERS.matcher(stripped).matches();
        }
        if (separator == '\t') {
            // A tab after a comma only pads the next column.
            return !stripped.contains(",\t") && !stripped.contains("\t,");
        }
        // A line such as "a b 1.5;" only ends in the sign, and "a|1 b|2 1.5" has it in its names.
        return first < stripped.length() - 1
                && (separator == ';' || !isSpacedLink(stripped) || stripped.contains(" | "));
    }

    /** Tabs also line columns up, doubled or mixed with spaces. Then they are only white space. */
    private static boolean tabsAreExact(List<String> lines) {
        for (String line : lines) {
            if (!isSpacedLink(line) && Words.split(line.replace('"', 'q'), ' ').size() > 2) {
                return true;
            }
        }
        return false;
    }

    private static boolean isSpacedLink(String line) {
        List<String> words = Words.split(line.replace('"', 'q'), ' ');
        return words.size() == 3 && Decimals.isNumber(words.get(2).replace(',', '.'));
    }
}
