package org.meshrig.protocol.hierarchy;

import java.nio.ByteBuffer;

/**
 * A place that is kept free for whoever holds this.
 *
 * @param generation for the seniority of the node that takes it
 */
record Vacancy(long network, Group slot, int generation) {
    static Vacancy read(Fields in) {
        return new Vacancy(in.raw().getLong(), in.child(), in.unsignedShort());
    }

    void write(ByteBuffer out) {
        out.putLong(network);
        Fields.put(out, slot);
        out.putShort((short) generation);
    }
}
