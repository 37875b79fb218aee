package org.meshrig.topology.io;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.meshrig.input.InputException;
import org.meshrig.input.Words;

/** Picks one graph of a file that holds several. */
final class GraphChoice {
    private static final int MOST_LISTED = 12;

    private GraphChoice() {}

    /** The index of the chosen graph, given each graph's names, such as its label and its router's id. */
    static int pick(List<List<String>> names, @Nullable String wanted, String file) {
        if (names.isEmpty()) {
            throw new InputException(file + ": holds no graph. If it is a dump, take it again");
        }
        if (wanted == null && names.size() == 1) {
            return 0;
        }
        List<Integer> matches = new ArrayList<>();
        StringJoiner choices = new StringJoiner(", ");
        for (int index = 0; index < names.size(); index++) {
            String number = Integer.toString(index + 1);
            if (number.equals(wanted)) {
                return index;
            }
            if (names.get(index).stream().anyMatch(name -> name.equalsIgnoreCase(wanted))) {
                matches.add(index);
            }
            if (index < MOST_LISTED) {
                String known = names.get(index).stream().map(Words::quote).collect(Collectors.joining(" "));
                choices.add(known.isEmpty() ? number : number + " (" + known + ")");
            }
        }
        if (matches.size() == 1) {
            return matches.get(0);
        }
        String fault = wanted == null
                ? "holds " + names.size() + " graphs"
                : (matches.isEmpty() ? "no graph is" : "several graphs are") + " called " + Words.quote(wanted);
        throw new InputException(file + ": " + fault + ". Pick one with --graph and its number or name: " + choices);
    }
}
