package org.meshrig.protocol.olsr;

/** The one-byte time of section 18.3: 1/16 s x (1 + a/16) x 2^b, with a in the high half and b in the low. */
final class TimeField {
    static final long LEAST_MICROS = 62_500;
    static final long MOST_MICROS = decode(0xFF);

    private TimeField() {}

    /** Rounds down, as olsrd does. */
    static int encode(long micros) {
        long clamped = Math.max(LEAST_MICROS, Math.min(MOST_MICROS, micros));
        int exponent = Long.SIZE - 1 - Long.numberOfLeadingZeros(clamped / LEAST_MICROS);
        int mantissa = (int) (16 * clamped / (LEAST_MICROS << exponent)) - 16;
        return mantissa << 4 | exponent;
    }

    /** Rounds up to a whole microsecond, so that encoding the result gives the field again. */
    static long decode(int field) {
        return ((LEAST_MICROS << (field & 0xF)) * (16 + (field >> 4)) + 15) / 16;
    }
}
