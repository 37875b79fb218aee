package org.meshrig.input;

/** Walks the lines of a text that are not blank, without holding them all. */
public final class Lines {
    /** The most characters in one line of a table or a trace. */
    public static final int MAX_LENGTH = 1 << 20;

    private final String text;
    private final String name;
    private int next;
    private int number;
    private String line = "";

    public Lines(String text, String name) {
        this.text = text;
        this.name = name;
    }

    /** Moves to the next line, and says whether there was one. */
    public boolean advance() {
        while (next < text.length()) {
            int end = text.indexOf('\n', next);
            end = end < 0 ? text.length() : end;
            number++;
            if (end - next > MAX_LENGTH) {
                throw new InputException(
                        place() + ": the line is longer than the limit of " + MAX_LENGTH + " characters");
            }
            line = text.substring(next, end);
            next = end + 1;
            if (!Words.strip(line).isEmpty()) {
                return true;
            }
        }
        return false;
    }

    public String line() {
        return line;
    }

    public int number() {
        return number;
    }

    /** Whether the text ends in this line, with no line break after it. */
    public boolean unfinished() {
        return next > text.length();
    }

    /** Such as {@code wien.edges:41}. */
    public String place() {
        return name + ":" + number;
    }
}
