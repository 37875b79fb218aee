package org.meshrig.study.caching;

import org.meshrig.study.Finding;
import org.meshrig.study.Rounding;

/** Rounds figures for tables and notes. */
final class Cells {
    private Cells() {}

    static double percent(double share, int decimals) {
        return Rounding.round(100 * share, decimals);
    }

    static Finding.Note note(String... sentences) {
        return new Finding.Note(String.join(" ", sentences).strip());
    }
}
