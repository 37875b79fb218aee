package org.meshrig.node.live;

import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;

/** Turns one direction's messages into bytes and back. Both ends are of one build, so there is no version. */
interface Codec<T> {
    void write(DataOutputStream out, T message) throws IOException;

    T read(ByteBuffer in);
}
