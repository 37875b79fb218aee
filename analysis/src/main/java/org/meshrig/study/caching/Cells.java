package org.meshrig.study.caching;

import org.meshrig.study.Finding;

/** Rounds figures for tables and notes. */
final class Cells {
    private Cells() {}

    static double round(double value, int decimals) {
        double scale = Math.pow(10, decimals);
        return Math.round(value * scale) / scale;
    }

    static double percent(double share, int decimals) {
        return round(100 * share, decimals);
    }

    static Finding.Note note(String... sentences) {
        return new Finding.Note(String.join(" ", sentences).strip());
    }
}
