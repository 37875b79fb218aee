package org.meshrig.protocol.olsr;

/** The time to live of successive TCs under olsrd's fisheye option. */
final class Fisheye {
    static final int CYCLE = 8;
    static final int FULL_TTL = 255;

    private static final int UNLIMITED_AT_START = 32;

    private Fisheye() {}

    /** For the TC with this number, counted from 0: every other goes 2 hops, and every eighth all the way. */
    static int ttl(long tcNumber) {
        if (tcNumber < UNLIMITED_AT_START) {
            return FULL_TTL;
        }
        return switch ((int) (tcNumber % CYCLE)) {
            case 1, 5 -> 8;
            case 3 -> 16;
            case 7 -> FULL_TTL;
            default -> 2;
        };
    }
}
