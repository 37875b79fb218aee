package org.meshrig.topology.io;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.meshrig.input.InputException;
import org.meshrig.input.Words;

/** Reads {@code 1,5} as 1.5 in a table, unless the comma might group thousands. */
final class DecimalCommas {
    private static final Pattern WITH_COMMA = Pattern.compile("[+-]?\\d++,\\d++(?:[eE][+-]?\\d{1,3})?");
    private static final Pattern MAYBE_GROUPED = Pattern.compile("[+-]?[1-9]\\d{0,2}[,.]\\d{3}");

    private boolean commaIsDecimal;
    private boolean pointIsDecimal;
    private final boolean semicolons;
    private @Nullable String doubtfulComma;
    private @Nullable String doubtfulPoint;

    /** Spreadsheets separate by semicolons just where the comma is the decimal sign. */
    DecimalCommas(char separator) {
        semicolons = separator == ';';
    }

    /** The cell with a decimal point in place of a decimal comma. */
    String read(String cell, String place) {
        boolean comma = cell.indexOf(',') >= 0 && WITH_COMMA.matcher(cell).matches();
        if (!comma && !(cell.indexOf('.') >= 0 && Decimals.isNumber(cell))) {
            return cell;
        }
        if (!MAYBE_GROUPED.matcher(cell).matches()) {
            commaIsDecimal |= comma;
            pointIsDecimal |= !comma;
        } else if (comma && doubtfulComma == null) {
            doubtfulComma = place + ": " + Words.quote(cell);
        } else if (!comma && doubtfulPoint == null) {
            doubtfulPoint = place + ": " + Words.quote(cell);
        }
        return cell.replace(',', '.');
    }

    /** Refuses the table if the rest of it does not settle what a value such as {@code 1,256} means. */
    void check() {
        String doubtful = null;
        if (doubtfulComma != null && (pointIsDecimal || doubtfulPoint != null || !(commaIsDecimal || semicolons))) {
            doubtful = doubtfulComma;
        } else if (commaIsDecimal && !pointIsDecimal) {
            doubtful = doubtfulPoint;
        }
        if (doubtful != null) {
            throw new InputException(doubtful + " is ambiguous: the comma or point may mark decimals or group"
                    + " thousands. Write every number with a decimal point and no grouping");
        }
    }
}
