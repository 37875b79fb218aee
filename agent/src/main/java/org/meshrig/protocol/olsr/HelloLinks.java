package org.meshrig.protocol.olsr;

/** The immutable links in a HELLO, each with the link code of section 6.1.1. */
final class HelloLinks {
    static final int ASYM_LINK = 1;
    static final int SYM_LINK = 2;
    static final int LOST_LINK = 3;
    static final int LINK_TYPE_BITS = 3;
    static final int SYM_NEIGH = 1 << 2;
    static final int MPR_NEIGH = 2 << 2;
    static final int CODES = 16;

    private final Adjacency all;
    private final int[] codes;
    private final Adjacency symmetric;
    private final int codesUsed;

    /** Takes over the array, which has a code for each link. */
    HelloLinks(Adjacency all, int[] codes) {
        this.all = all;
        this.codes = codes;
        symmetric = all.filter(index -> (codes[index] & (SYM_NEIGH | MPR_NEIGH)) != 0);
        int used = 0;
        for (int code : codes) {
            used |= 1 << code;
        }
        codesUsed = used;
    }

    Adjacency all() {
        return all;
    }

    int code(int index) {
        return codes[index];
    }

    /** The sender's symmetric neighbours. */
    Adjacency symmetric() {
        return symmetric;
    }

    /** A bit for each code that some link has. */
    int codesUsed() {
        return codesUsed;
    }
}
