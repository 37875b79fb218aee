package org.meshrig.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MicrosTest {
    @ParameterizedTest
    @CsvSource({"300ms,300000", "1.5s,1500000", "2,2000000", "1h30m,5400000000", "5 min,300000000", "0,0", ".5S,500000"
    })
    void readsDurations(String text, long micros) {
        assertThat(Micros.parse(text)).isEqualTo(micros);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "-1s", "1,5s", "fast", "1h30", "3 parsecs", "1.2.3", "99999999w"})
    void refusesWhatIsNoDuration(String text) {
        assertThatThrownBy(() -> Micros.parse(text))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(text);
    }

    @Property(seed = "1")
    void formattedDurationsReadBackExactly(@ForAll @LongRange(max = 100 * Micros.DAY) long micros) {
        assertThat(Micros.parse(Micros.format(micros))).isEqualTo(micros);
    }
}
