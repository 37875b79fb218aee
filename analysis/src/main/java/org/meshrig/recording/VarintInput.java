package org.meshrig.recording;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;

/** Reads what {@link VarintOutput} wrote. The end of the stream is an {@link EOFException}. */
final class VarintInput implements Closeable {
    private static final int LONGEST_SEQUENCE = 1 << 24;

    private final InputStream in;
    private final byte[] buffer = new byte[1 << 15];
    private int position;
    private int length;

    VarintInput(InputStream in) {
        this.in = in;
    }

    long number() throws IOException {
        long value = 0;
        for (int shift = 0; shift < Long.SIZE; shift += 7) {
            if (position == length) {
                length = Math.max(0, in.read(buffer));
                position = 0;
                if (length == 0) {
                    throw new EOFException();
                }
            }
            byte next = buffer[position++];
            value |= (next & 0x7FL) << shift;
            if (next >= 0) {
                return value;
            }
        }
        throw new IOException("a number is too long");
    }

    int below(int limit) throws IOException {
        long value = number();
        if (value < 0 || value >= limit) {
            throw new IOException(value + " is out of range");
        }
        return (int) value;
    }

    int length() throws IOException {
        return below(LONGEST_SEQUENCE);
    }

    long signed() throws IOException {
        long value = number();
        return value >>> 1 ^ -(value & 1);
    }

    double decimal() throws IOException {
        return Double.longBitsToDouble(number());
    }

    String text() throws IOException {
        StringBuilder text = new StringBuilder();
        for (int left = length(); left > 0; left--) {
            text.append((char) below(Character.MAX_VALUE + 1));
        }
        return text.toString();
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
