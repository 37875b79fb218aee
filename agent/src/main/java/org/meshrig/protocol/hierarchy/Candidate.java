package org.meshrig.protocol.hierarchy;

/** The node that should found a network, as far as a node without an address knows: the one of lowest rank. */
record Candidate(int rank, int hops) {
    /** Any node with an address beats every candidate, since its network will spread. */
    static final Candidate ADDRESSED = new Candidate(-1, 0);

    /** Where news of a candidate ends, and so does the rumour of one that has died. */
    private static final int HORIZON = 48;

    /** The better of this one and the one that a neighbour tells of. */
    Candidate orHeard(Candidate heard) {
        boolean better = heard.rank < rank || (heard.rank == rank && heard.hops + 1 < hops);
        return better && heard.hops < HORIZON ? new Candidate(heard.rank, heard.hops + 1) : this;
    }
}
