package org.meshrig.protocol.olsr;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.meshrig.input.Micros;

class DuplicateSetTest {
    private final DuplicateSet set = new DuplicateSet();

    @Test
    void admitsEachNumberOnceAcrossTheWrap() {
        assertThat(admitted(0, 65_534, 65_534, 65_535, 0, 65_535, 3, 2)).containsExactly(65_534, 65_535, 0, 3);
    }

    @Test
    void believesARestartButNotTheEchoesOfTheLifeBefore() {
        assertThat(admitted(0, 40_000, 20_000, 40_000, 39_996, 5_000, 20_004)).containsExactly(40_000, 20_000, 20_004);
    }

    @Test
    void believesARestartJustBehindTheOldNumberAfterTheHoldTime() {
        assertThat(admitted(0, 500, 400)).containsExactly(500);
        assertThat(admitted(30 * Micros.SECOND, 420)).containsExactly(420);
    }

    private int[] admitted(long now, int... sequences) {
        return Arrays.stream(sequences)
                .filter(sequence -> set.admit(7, sequence, now))
                .toArray();
    }
}
