package org.meshrig.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.meshrig.input.Micros;
import org.meshrig.walk.RouteCounts;

/** Thinning against a plain maximum over each block of snapshots. */
class CurveTest {
    @Property(tries = 30, seed = "1")
    void keepsTheWorstSnapshotOfEachBlock(@ForAll @IntRange(max = 20_000) int length, @ForAll long seed) {
        int[] bad = new Random(seed).ints(length, 0, 1000).toArray();
        Curve curve = new Curve();
        for (int i = 0; i < length; i++) {
            curve.onSnapshot(i * Micros.SECOND, new RouteCounts(bad[i] / 3, bad[i] - bad[i] / 3));
        }
        int block = curve.json().get("snapshotsPerPoint").asInt();
        JsonNode points = curve.json().get("points");
        assertThat(points.size()).isEqualTo((length + block - 1) / block).isBetween(Math.min(length, 601), 1200);
        for (int i = 0; i < points.size(); i++) {
            JsonNode point = points.get(i);
            int worst = Arrays.stream(bad, i * block, Math.min(length, (i + 1) * block))
                    .max()
                    .orElseThrow();
            assertThat(point.get(0).asInt() / block).isEqualTo(i);
            assertThat(point.get(1).asInt() + point.get(2).asInt())
                    .isEqualTo(worst)
                    .isEqualTo(bad[point.get(0).asInt()]);
        }
    }
}
