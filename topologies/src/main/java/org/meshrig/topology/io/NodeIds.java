package org.meshrig.topology.io;

import java.text.Normalizer;
import org.meshrig.input.InputException;
import org.meshrig.input.Words;

/** The one spelling of a node's id that every file's way of writing it comes to. */
public final class NodeIds {
    /** The most characters in an id. */
    public static final int MAX_LENGTH = 256;

    private NodeIds() {}

    /** Without the spaces around it, and with accents composed. */
    public static String clean(String typed) {
        String id = Words.strip(typed);
        if (id.isEmpty()) {
            throw new InputException("a node's id is empty. Give each node, and each end of a link, a name");
        }
        if (id.length() > MAX_LENGTH) {
            throw new InputException(
                    "the id " + Words.quote(id) + " is longer than the limit of " + MAX_LENGTH + " characters");
        }
        boolean ascii = true;
        for (int at = 0; at < id.length(); at += Character.charCount(id.codePointAt(at))) {
            int c = id.codePointAt(at);
            if (Character.isISOControl(c)
                    || Character.getType(c) == Character.SURROGATE
                    || c == 0xfeff
                    || c == 0xfffe
                    || c == 0xffff) {
                throw new InputException("the id " + Words.quote(id) + " holds a control character. Remove it");
            }
            ascii &= c < 0x80;
        }
        return ascii ? id : Normalizer.normalize(id, Normalizer.Form.NFC);
    }
}
