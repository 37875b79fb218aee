package org.meshrig.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.lang.reflect.Constructor;
import java.lang.reflect.Modifier;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.meshrig.figures.RunFigures;
import org.meshrig.protocol.Protocol;
import org.meshrig.protocol.Protocols;
import org.meshrig.run.Cores;
import org.meshrig.study.Experiment;
import org.meshrig.testing.Graphs;
import org.meshrig.testing.RealBackend;
import org.meshrig.testing.RealRuns;

/** The part of the conformance suite that takes all registered protocols at once. */
class EveryProtocolTest {
    @Test
    void eachInheritsTheConformanceSuite() throws ReflectiveOperationException {
        Set<String> tested = new HashSet<>();
        for (var subclass : new ClassFileImporter()
                .importPackages("org.meshrig.protocol", "org.meshrig.conformance")
                .get(Conformance.class)
                .getAllSubclasses()) {
            if (!Modifier.isAbstract(subclass.reflect().getModifiers())) {
                Constructor<?> constructor = subclass.reflect().getDeclaredConstructor();
                constructor.setAccessible(true);
                tested.add(((Conformance) constructor.newInstance()).protocol().name());
            }
        }
        assertThat(tested)
                .containsAll(Protocols.all().stream().map(Protocol::name).toList());
    }

    /** The meshes run side by side, since they spend their time waiting. */
    @ParameterizedTest
    @EnumSource(RealBackend.class)
    void eachRunsAsRealAgentsAndHealsAfterAFailure(RealBackend backend) {
        backend.backend();
        List<Protocol> protocols = Protocols.all();
        List<RunFigures> runs = Cores.map(protocols.size(), protocols, protocol -> {
            Experiment experiment = Experiment.of(Graphs.grid(2, 2), protocol, 1)
                    .withTimers("hello=400ms:tc=800ms")
                    .failing(1)
                    .withProbes(20);
            return backend.run(
                    protocol.name().equals("olsr") ? experiment.withSetting("olsr.metric", "hops") : experiment);
        });
        for (int i = 0; i < runs.size(); i++) {
            RunFigures run = runs.get(i);
            String name = protocols.get(i).name();
            assertThat(RealRuns.faults(run.doubts())).as(name).isEmpty();
            assertThat(run.finalBadRoutes()).as(name).isIn(0L, null);
            assertThat(run.probes().delivered()).as(name).isGreaterThan(10);
            assertThat(run.counters()).as(name).doesNotContainKey("malformedPackets");
            if (run.loss() == null) {
                assertThat(run.probes().settledDelivery()).as(name).isGreaterThan(0.9);
            }
        }
    }
}
