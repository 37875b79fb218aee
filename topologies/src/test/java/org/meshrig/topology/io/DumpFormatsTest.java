package org.meshrig.topology.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.meshrig.topology.Link;
import org.meshrig.topology.Position;
import org.meshrig.topology.Quality;
import org.meshrig.topology.Topology;

/** What each tool's quality measure means, on dumps that are small enough to work out by hand. */
class DumpFormatsTest {
    @Test
    void netJsonGivesACostForEachDirectionAndResolvesAliases() {
        String text = """
                {"type": "NetworkGraph", "metric": "ETX",
                 "nodes": [{"id": 7, "local_addresses": ["10.0.0.7"]}, {"id": " b "}, {"id": "c"}],
                 "links": [{"source": "10.0.0.7", "target": "b", "cost": 4}, {"source": "b", "target": "7", "cost": "2.5"},
                           {"source": 7.0, "target": "c", "cost": 4194304}]}""";

        assertThat(Texts.links(Texts.read(text))).isEqualTo("7-b 4/2.5");
        assertThat(Texts.quality(Texts.read(text), "7", "b").delivery()).isEqualTo(0.5);
        assertThat(Texts.warnings(text)).containsExactly("f: dropped 1 link marked down or infinite, merged 1 alias");
    }

    @Test
    void oonfsAirtimeIsNeitherLossNorABrokenLink() {
        Topology graph = Texts.read("""
                {"type": "NetworkGraph", "protocol": "olsrv2", "metric": "ff_dat_metric",
                 "nodes": [{"id": "a"}, {"id": "b"}, {"id": "net", "properties": {"type": "attached"}}],
                 "links": [{"source": "a", "target": "b", "cost": 2105088, "properties": {"in_cost": 4096}},
                           {"source": "a", "target": "net", "cost": 1}]}""");

        assertThat(graph.ids()).containsExactly("a", "b");
        assertThat(graph.links()).containsExactly(new Link(0, 1, new Quality(2105088, 1), new Quality(4096, 1)));
    }

    /** LQ is what the last hop hears of the destination, so it is the delivery towards the last hop. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "{\"topology\": [{\"lastHopIP\": \"a\", \"destinationIP\": \"b\", \"linkQuality\": 0.5, \"neighborLinkQuality\": 0.8, \"tcEdgeCost\": 2560}]}",
                "{\"topology\": [{\"lastHopIP\": \"a\", \"destinationIP\": \"b\", \"linkQuality\": 0.5, \"neighborLinkQuality\": 0.8, \"tcEdgeCost\": 2.5}]}",
                "HTTP/1.0 200 OK\n\nTable: Topology\nDest. IP\tLast hop IP\tLQ\tNLQ\tCost\nb2\ta\t0.500\t0.800\t2.500\nc\ta\t0.000\t1.000\tINFINITE\n\nTable: MID\nIP address\tAliases\nb\tb1;b2\n\n"
            })
    void olsrdGivesEtxAndADeliveryEachWay(String text) {
        assertThat(Texts.read(text).links())
                .containsExactly(new Link(0, 1, new Quality(2.5, 0.8), new Quality(2.5, 0.5)));
    }

    @ParameterizedTest
    @CsvSource({"4096, 0.5, a-b 4", "4096, 0.01, ''", "4194304, 0.5, ''"})
    void aCostOf4096IsBrokenUnlessItsQualitiesShowItIsScaled(int cost, double quality, String links) {
        String text =
                "{\"topology\": [{\"lastHopIP\": \"a\", \"destinationIP\": \"b\", \"linkQuality\": %s, \"neighborLinkQuality\": %s, \"tcEdgeCost\": %s}]}";
        assertThat(Texts.links(Texts.read(text.formatted(quality, quality, cost))))
                .isEqualTo(links);
    }

    @ParameterizedTest
    @ValueSource(strings = {"""
        {"vis": [{"primary": "02:00:00:00:00:0a", "neighbors": [{"neighbor": "02:00:00:00:00:0c", "metric": "2.000"}], "clients": ["x"]},
                 {"primary": "02:00:00:00:00:0b", "secondary": ["02:00:00:00:00:0c"], "neighbors": [{"neighbor": "02:00:00:00:00:0a", "metric": "1.250"}]}]}""", """
        { "primary" : "02:00:00:00:00:0a" }
        { "router" : "02:00:00:00:00:0a", "neighbor" : "02:00:00:00:00:0c", "label" : "2.000" }
        { "router" : "02:00:00:00:00:0a", "gateway" : "x", "label" : "TT" }
        { "primary" : "02:00:00:00:00:0b" }
        { "secondary" : "02:00:00:00:00:0c", "of" : "02:00:00:00:00:0b" }
        { "router" : "02:00:00:00:00:0c", "neighbor" : "02:00:00:00:00:0a", "label" : "1.250" }
        """, """
        digraph {
          subgraph "cluster_02:00:00:00:00:0a" { "02:00:00:00:00:0a" }
          "02:00:00:00:00:0a" -> "02:00:00:00:00:0c" [label="2.000"]
          "02:00:00:00:00:0a" -> "x" [label="TT"]
          subgraph "cluster_02:00:00:00:00:0b" { "02:00:00:00:00:0b" "02:00:00:00:00:0c" [peripheries=2] }
          "02:00:00:00:00:0c" -> "02:00:00:00:00:0a" [label="1.250"]
        }"""})
    void batmansMetricIsTheInverseOfTheDelivery(String text) {
        assertThat(Texts.read(text))
                .isEqualTo(Topology.builder()
                        .link("02:00:00:00:00:0a", "02:00:00:00:00:0b", new Quality(2, 0.5), new Quality(1.25, 0.8))
                        .build());
    }

    @Test
    void aQualityThatOneDirectionLacksComesFromTheOther() {
        String text = "[{'links': [{'source': 1, 'target': 2, 'source_tq': null, 'target_tq': 0.5}]}]";
        assertThat(Texts.links(Texts.read(text))).isEqualTo("1-2 4");
        assertThat(Texts.warnings(text)).containsExactly("f: took one direction's quality for both on 1 link");
    }

    @Test
    void meshviewerKeepsOnlineNodesAndTheBestOfParallelLinks() {
        String text = """
                {"timestamp": "2020-03-03T14:26:09+0100",
                 "nodes": [{"node_id": "a", "is_online": true, "location": {"longitude": 12.3, "latitude": 51.3}},
                           {"node_id": "b", "is_online": true}, {"node_id": "c", "is_online": false}],
                 "links": [{"source": "a", "target": "b", "source_tq": 0.25, "target_tq": 1},
                           {"source": "b", "target": "a", "source_tq": 0.5, "target_tq": 0.8},
                           {"source": "a", "target": "c", "source_tq": 1, "target_tq": 1}]}""";
        Snapshot snapshot = TopologyFiles.parse(text, "f", ReadOptions.DEFAULT);

        assertThat(snapshot.topology())
                .isEqualTo(Topology.builder()
                        .position("a", new Position(12.3, 51.3))
                        .link("a", "b", new Quality(2.5, 0.8), new Quality(2.5, 0.5))
                        .build());
        assertThat(snapshot.time()).contains(Instant.parse("2020-03-03T13:26:09Z"));
        assertThat(Texts.warnings(text))
                .singleElement()
                .asString()
                .contains("1 parallel link", "1 offline node", "1 link to offline");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Creator \"me\"\ngraph [ node [ id 0 label \"a\" ] node [ id 1 label \"b&#38;\" ] node [ id 2 label \"c\" ]\n"
                        + " edge [ source 0 target 1 weight 1.5E0 ] edge [ source 1 target 2 weight 2 ] edge [ source 2 target 1 weight 3 ] ]",
                "/* drawn */ strict graph g { edge [cost=2]; a -- \"b&\" [cost=1.5, penwidth=3]; \"b&\"--{c} // done\n }",
                "\n<?xml version=\"1.0\"?><!DOCTYPE graphml SYSTEM \"absent.dtd\"><graphml><key id=\"w\" for=\"edge\" attr.name=\"Weight\"><default>2</default></key>"
                        + "<graph edgedefault=\"undirected\"><node id=\"a\"/><edge source=\"a\" target=\"b&amp;\"><data key=\"w\"> 1.5 </data></edge>"
                        + "<edge source=\"c\" target=\"b&amp;\"/></graph></graphml>",
                "{\"nodes\": [\"a\"], \"edges\": [{\"source\": \"a\", \"target\": \"b&\", \"weight\": 1.5}, {\"source\": \"c\", \"target\": \"b&\", \"weight\": 2},]}"
            })
    void readsTheGraphLanguages(String text) {
        assertThat(Texts.links(Texts.read(text))).isEqualTo("a-b& 1.5, b&-c 2");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "{'nodes': [], 'links': [{'source': 'a'}]} | f: links[0]: \"target\" is missing",
                "{'links': [{'source': 'a', 'target': 'b', 'source_tq': 200}]} | f: links[0]: source_tq \"200\" must be a share",
                "{'links': [{'source': 'a', 'target': 'b', 'cost': [1]}]} | \"cost\" must be a number",
                "{'links': [{'source': 'a', 'tar | cut off",
                "{'links': [] 'nodes': []} | f:1:14: not valid JSON",
                "{'name': 'x'} | is not a topology",
                "{'systemTime': 1, 'routes': []} | Ask olsrd's jsoninfo for /topology",
                "{'links': []} {'links': []} | holds 2 JSON documents",
                "graph [ node [ id 1 ] edge [ source 1 | cut off",
                "graph [ edge [ source 1 ] ] | f:1: \"target\" is missing",
                "digraph topology { a -> b | cut off",
                "graph { fe80::1 -- fe80::2 } | Put quotes around",
                "<graphml><graph><node id='a'/> | cut off",
                "<graphml><graph><hyperedge/></graph></graphml> | hyperedges",
                "<html><body>404</body></html> | this XML is <html>",
                "Table: Links | has no Topology table"
            },
            quoteCharacter = '`')
    void saysWhatIsWrongAndWhere(String text, String message) {
        Texts.assertRefused(text, message);
    }

    @Test
    void loadsNoEntity(@TempDir Path folder) throws IOException {
        Path outside = Files.writeString(folder.resolve("outside.txt"), "7");
        String graph =
                "<graphml><graph><edge source='a' target='b'><data key='weight'>&x;</data></edge></graph></graphml>";
        Path definitions = Files.writeString(folder.resolve("outside.dtd"), "<!ENTITY x '7'>");

        Texts.assertRefused(
                "<!DOCTYPE graphml [<!ENTITY x SYSTEM '" + outside.toUri() + "'>]>" + graph, "never loaded");
        Texts.assertRefused("<!DOCTYPE graphml SYSTEM '" + definitions.toUri() + "'>" + graph, "not valid XML");
    }

    @ParameterizedTest
    @CsvSource({"'{\"a\":', [", "'graph [ ', 'a [ '", "'graph { ', {", "<graphml>, <a>"})
    void refusesDeepNesting(String start, String level) {
        Texts.assertRefused(start + level.repeat(100_000), "100 levels");
    }

    @Test
    void refusesTooManyNodes() {
        String pairs = IntStream.range(0, 32_501)
                .mapToObj(pair -> "a" + pair + " b" + pair + "\n")
                .collect(Collectors.joining());
        Texts.assertRefused(pairs, "f: more than 65000 nodes");
    }
}
