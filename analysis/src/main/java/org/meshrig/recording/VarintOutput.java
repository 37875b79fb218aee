package org.meshrig.recording;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;

/** Writes numbers in seven-bit groups, the lowest first, so that small ones take one byte. */
final class VarintOutput implements Closeable {
    private static final int LONGEST_NUMBER = 10;

    private final OutputStream out;
    private final byte[] buffer = new byte[1 << 15];
    private int length;

    VarintOutput(OutputStream out) {
        this.out = out;
    }

    /** Like the other writers here, fails with an {@link UncheckedIOException}. */
    VarintOutput number(long value) {
        if (length + LONGEST_NUMBER > buffer.length) {
            drain();
        }
        long rest = value;
        while ((rest & ~0x7FL) != 0) {
            buffer[length++] = (byte) (rest | 0x80);
            rest >>>= 7;
        }
        buffer[length++] = (byte) rest;
        return this;
    }

    /** Zigzag, so that small negative numbers are short too. */
    VarintOutput signed(long value) {
        return number(value << 1 ^ value >> 63);
    }

    VarintOutput decimal(double value) {
        return number(Double.doubleToLongBits(value));
    }

    VarintOutput text(String value) {
        number(value.length());
        for (int i = 0; i < value.length(); i++) {
            number(value.charAt(i));
        }
        return this;
    }

    void flush() throws IOException {
        out.write(buffer, 0, length);
        length = 0;
        out.flush();
    }

    @Override
    public void close() throws IOException {
        try (out) {
            flush();
        }
    }

    private void drain() {
        try {
            out.write(buffer, 0, length);
            length = 0;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
