package org.meshrig.report;

/** Keeps users' text as text in HTML, XML and Markdown. */
final class Markup {
    private static final int REPLACEMENT = 0xFFFD;

    private Markup() {}

    /** For an element's content or a quoted attribute. What XML 1.0 cannot hold becomes the replacement character. */
    static String escaped(String text) {
        return withReferences(text, "<>&\"'");
    }

    /** For a paragraph or a table cell. No dialect reads a character reference as markup. */
    static String markdown(String text) {
        return withReferences(text, "<>&\\`*_[]|~$#!@");
    }

    private static String withReferences(String text, String special) {
        StringBuilder out = new StringBuilder();
        text.codePoints().forEach(c -> {
            if (special.indexOf(c) >= 0 || c == '\n' || c == '\r' || c == '\t') {
                out.append("&#").append(c).append(';');
            } else {
                boolean legal = c >= ' ' && c != 0xFFFE && c != 0xFFFF && Character.getType(c) != Character.SURROGATE;
                out.appendCodePoint(legal ? c : REPLACEMENT);
            }
        });
        return out.toString();
    }
}
