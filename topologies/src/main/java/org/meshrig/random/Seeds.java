package org.meshrig.random;

import java.util.SplittableRandom;

/**
 * Derives a stream for each source of randomness. What one source draws never shifts another, so the arms of a
 * comparison meet the same conditions.
 */
public final class Seeds {
    private static final long GOLDEN_GAMMA = 0x9E3779B97F4A7C15L;

    private Seeds() {}

    /** The seed of the stream with this purpose, such as {@code "loss"}, and these indices. */
    public static long derive(long seed, String purpose, long... indices) {
        long state = mix(seed + GOLDEN_GAMMA);
        for (int i = 0; i < purpose.length(); i++) {
            state = mix(state + GOLDEN_GAMMA + purpose.charAt(i));
        }
        for (long index : indices) {
            state = mix(state - GOLDEN_GAMMA + index);
        }
        return state;
    }

    public static SplittableRandom stream(long seed, String purpose, long... indices) {
        return new SplittableRandom(derive(seed, purpose, indices));
    }

    /** The SplitMix64 finaliser (Steele, Lea and Flood, 2014): a bijection that spreads every bit. */
    public static long mix(long value) {
        long mixed = (value ^ (value >>> 30)) * 0xBF58476D1CE4E5B9L;
        mixed = (mixed ^ (mixed >>> 27)) * 0x94D049BB133111EBL;
        return mixed ^ (mixed >>> 31);
    }
}
