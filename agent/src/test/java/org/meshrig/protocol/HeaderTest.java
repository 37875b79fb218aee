package org.meshrig.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class HeaderTest {
    @Test
    void headersThatDifferLittleHaveDifferentHashes() {
        assertThat(IntStream.range(0, 64 * 64)
                        .mapToObj(i -> Header.of(i / 64 - 1, i % 64 - 1).hashCode()))
                .doesNotHaveDuplicates();
    }
}
