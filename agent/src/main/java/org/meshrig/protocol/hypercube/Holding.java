package org.meshrig.protocol.hypercube;

import java.nio.ByteBuffer;
import org.meshrig.protocol.kit.Wire;

/** A block, and the node that has it or is to have it. */
record Holding(Block block, int holder) {
    static Holding read(ByteBuffer in) {
        return new Holding(Block.read(in), Wire.getNode(in));
    }

    void write(ByteBuffer out) {
        block.write(out);
        Wire.putNode(out, holder);
    }
}
