package org.meshrig.topology;

import java.util.Arrays;

/** A priority queue of numbers that are not negative, least first, for searches that run too often to box their entries. */
public final class LongHeap {
    private long[] entries = new long[16];
    private int size;

    public boolean isEmpty() {
        return size == 0;
    }

    public void add(long entry) {
        if (size == entries.length) {
            entries = Arrays.copyOf(entries, 2 * size);
        }
        int place = size++;
        while (place > 0 && entries[(place - 1) >> 1] > entry) {
            entries[place] = entries[(place - 1) >> 1];
            place = (place - 1) >> 1;
        }
        entries[place] = entry;
    }

    /** Removes the least entry. The heap must not be empty. */
    public long poll() {
        long least = entries[0];
        long moved = entries[--size];
        int place = 0;
        for (int child = 1; child < size; child = 2 * place + 1) {
            // The slot past the end still holds the moved entry, which is safe to compare with.
            child += (int) ((entries[child + 1] - entries[child]) >>> 63);
            if (entries[child] >= moved) {
                break;
            }
            entries[place] = entries[child];
            place = child;
        }
        entries[place] = moved;
        return least;
    }
}
