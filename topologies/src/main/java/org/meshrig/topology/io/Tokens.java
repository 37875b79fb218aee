package org.meshrig.topology.io;

import org.meshrig.input.InputException;
import org.meshrig.input.Words;

/** The words, strings and signs of a GML or DOT file, one at a time. */
final class Tokens {
    private static final String SIGNS = "[]{}=,;:";

    private final String text;
    private final String file;
    private final boolean dot;
    private int at;
    private int line = 1;
    private int tokenLine = 1;
    private String token = "";
    private boolean quoted;
    private boolean ended;

    /** In DOT a backslash escapes a quote. In GML it is a character like any other. */
    Tokens(String text, String file, boolean dot) {
        this.text = text;
        this.file = file;
        this.dot = dot;
    }

    boolean ended() {
        return ended;
    }

    /** Whether the current token is this sign or keyword, and not a string that reads the same. */
    boolean is(String word) {
        return !quoted && token.equalsIgnoreCase(word);
    }

    /** Moves on if the current token is this sign or keyword. */
    boolean skip(String word) {
        boolean found = is(word);
        if (found) {
            advance();
        }
        return found;
    }

    void expect(String word) {
        if (!skip(word)) {
            throw unexpected("\"" + word + "\"");
        }
    }

    /** Takes a word, number or string. */
    String value(String what) {
        if (ended || (!quoted && (SIGNS.contains(token) || isArrow(token, 0)))) {
            throw unexpected(what);
        }
        String value = token;
        advance();
        return value;
    }

    String place() {
        return file + ":" + tokenLine;
    }

    InputException unexpected(String expected) {
        return ended ? cutOff() : new InputException("expected " + expected + ", but found " + Words.quote(token));
    }

    void advance() {
        skipBlanks();
        tokenLine = line;
        ended = at == text.length();
        quoted = !ended && (text.charAt(at) == '"' || (dot && text.charAt(at) == '<'));
        int start = at;
        if (quoted) {
            token = text.charAt(at) == '"' ? string() : markup();
        } else if (!ended && (isArrow(text, at) || SIGNS.indexOf(text.charAt(at)) >= 0)) {
            at += isArrow(text, at) ? 2 : 1;
            token = text.substring(start, at);
        } else {
            while (at < text.length() && !endsWord(text.charAt(at)) && !isArrow(text, at)) {
                at++;
            }
            token = text.substring(start, at);
        }
    }

    private static boolean endsWord(char c) {
        return Words.isSpace(c) || c == '"' || SIGNS.indexOf(c) >= 0;
    }

    private boolean isArrow(String in, int index) {
        return dot && (in.startsWith("->", index) || in.startsWith("--", index));
    }

    private void skipBlanks() {
        while (at < text.length()) {
            if (text.charAt(at) == '#' || text.startsWith("//", at)) {
                int end = text.indexOf('\n', at);
                at = end < 0 ? text.length() : end;
            } else if (text.startsWith("/*", at)) {
                at += 2;
                while (!text.startsWith("*/", at)) {
                    take();
                }
                at += 2;
            } else if (Words.isSpace(text.charAt(at))) {
                take();
            } else {
                return;
            }
        }
    }

    private String string() {
        StringBuilder string = new StringBuilder();
        at++;
        for (char c = take(); c != '"'; c = take()) {
            if (dot && c == '\\') {
                char escaped = take();
                string.append(
                        escaped == '\n'
                                ? ""
                                : (escaped == '"' || escaped == '\\') ? String.valueOf(escaped) : "\\" + escaped);
            } else {
                string.append(c);
            }
        }
        return string.toString();
    }

    private String markup() {
        int start = at;
        int depth = 0;
        do {
            char c = take();
            depth += c == '<' ? 1 : c == '>' ? -1 : 0;
        } while (depth > 0);
        return text.substring(start + 1, at - 1);
    }

    private char take() {
        if (at == text.length()) {
            throw cutOff();
        }
        line += text.charAt(at) == '\n' ? 1 : 0;
        return text.charAt(at++);
    }

    private static InputException cutOff() {
        return new InputException(
                "the file ends before its brackets and quotes close, so it is cut off. Copy or dump it again");
    }
}
