package org.meshrig.topology.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meshrig.testing.SharedData;
import org.meshrig.topology.Topology;

/** The counts are those that the README of the shared data gives. */
class RealFilesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "topologies/ninux-126.edges, 126, 143",
        "topologies/freifunk-aachen.json, 1972, 4978",
        "traces/ffwien-2014/000.edges, 237, 372",
        "traces/ffgraz-2014/000.edges, 144, 199",
        "traces/ninux-2014/000.edges, 132, 152",
        "formats/netjson-ninux-rome.json, 147, 190",
        "formats/netjson-oonf.json, 8, 10",
        "formats/netjson-olsrd-plugin.json, 4, 3",
        "formats/olsrd-jsoninfo-2014.json, 26, 45",
        "formats/olsrd-jsoninfo-2017.json, 36, 35",
        "formats/batman-vis.json, 5, 4",
        "formats/meshviewer-leipzig.json, 208, 330",
        "formats/meshnet-lab-leipzig.json, 210, 413",
        "formats/edges-padded.edges, 126, 143",
        "formats/olsrd-txtinfo.txt, 5, 5",
        "formats/olsrd-dot-draw.dot, 15, 31",
        "formats/zoo-geant.gml, 40, 61",
        "formats/zoo-cogent.graphml, 197, 243"
    })
    void loadsWithItsPublishedCounts(String file, int nodes, int links) {
        Topology topology = TopologyFiles.read(SharedData.path("data/" + file));
        assertThat(topology.size()).isEqualTo(nodes);
        assertThat(topology.links()).hasSize(links);
        TopologyFiles.write(topology, folder.resolve("copy"));
        assertThat(TopologyFiles.read(folder.resolve("copy"))).isEqualTo(topology);
    }
}
