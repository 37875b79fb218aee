package org.meshrig.dataset;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.meshrig.input.EnvironmentException;
import org.meshrig.input.InputException;
import org.meshrig.testing.SharedData;
import org.meshrig.topology.io.TopologyFiles;

class DatasetCacheTest {
    /** The checksums of "abc" and of the empty text are those of FIPS 180. */
    private static final Dataset SERIES = new Dataset(
            "pair",
            "Two files",
            "MIT",
            "its makers",
            "owner/repo",
            "c0ffee",
            List.of(
                    new Dataset.Part(
                            "data/0.txt", 3, "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad"),
                    new Dataset.Part(
                            "data/1.txt", 0, "e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855")));

    private static final String FIRST = "/owner/repo/c0ffee/data/0.txt";
    private static final String SECOND = "/owner/repo/c0ffee/data/1.txt";

    private final Map<String, String> served = new ConcurrentHashMap<>(Map.of(FIRST, "abc", SECOND, ""));
    private final List<String> requests = new CopyOnWriteArrayList<>();
    private HttpServer server;

    @TempDir
    Path root;

    @BeforeEach
    void startServer() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 0);
        server.createContext("/", exchange -> {
            requests.add(exchange.getRequestURI().getPath());
            String body = served.get(exchange.getRequestURI().getPath());
            exchange.sendResponseHeaders(body == null ? 404 : 200, 0);
            exchange.getResponseBody().write(String.valueOf(body).getBytes(StandardCharsets.ISO_8859_1));
            exchange.close();
        });
        server.start();
    }

    @AfterEach
    void stopServer() {
        server.stop(0);
    }

    @Test
    void downloadsOnceAndKeepsTheCredit() {
        Path folder = fetch(SERIES);
        fetch(SERIES);

        assertThat(requests).containsExactly(FIRST, SECOND);
        assertThat(folder.resolve("0.txt")).hasContent("abc");
        assertThat(folder.resolve("CREDIT.txt")).content().contains("its makers", "MIT", "owner/repo", "c0ffee");
    }

    @Test
    void replacesACachedFileThatWasChanged() throws IOException {
        Files.writeString(fetch(SERIES).resolve("0.txt"), "abd");
        assertThat(new DatasetCache(root).holds(SERIES)).isFalse();

        assertThat(fetch(SERIES).resolve("0.txt")).hasContent("abc");
        assertThat(new DatasetCache(root).holds(SERIES)).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"abd", "ab", "abc and more"})
    void keepsNothingWithAWrongChecksum(String body) {
        served.put(FIRST, body);
        assertThatThrownBy(() -> fetch(SERIES))
                .isInstanceOf(EnvironmentException.class)
                .hasMessageContaining("checksum");
        assertThat(root).isEmptyDirectory();
    }

    @Test
    void hidesHalfASeriesAndResumesIt() {
        served.remove(SECOND);
        assertThatThrownBy(() -> fetch(SERIES))
                .hasMessageContaining("answered 404")
                .hasMessageContaining("--mirror");
        assertThat(root.resolve("pair")).doesNotExist();

        served.put(SECOND, "");
        assertThat(fetch(SERIES).resolve("1.txt")).exists();
        assertThat(requests).containsExactly(FIRST, SECOND, SECOND);
    }

    @Test
    void givesUpOnASilentServer() throws IOException {
        try (ServerSocket silent = new ServerSocket(0, 5, InetAddress.getByName("127.0.0.1"))) {
            DatasetCache cache = new DatasetCache(root, Duration.ofMillis(100));
            assertThatThrownBy(() -> cache.fetch(SERIES, "http://127.0.0.1:" + silent.getLocalPort(), line -> {}))
                    .isInstanceOf(EnvironmentException.class)
                    .hasMessageContaining("timed out");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "a folder", "file:///tmp"})
    void refusesAMirrorThatIsNoWebAddress(String mirror) {
        assertThatThrownBy(() -> new DatasetCache(root).fetch(SERIES, mirror, line -> {}))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("http://");
    }

    @ParameterizedTest
    @CsvSource({
        "ninux, topologies/ninux-126.edges, 126",
        "zoo-geant, formats/zoo-geant.gml, 40",
        "zoo-cogent, formats/zoo-cogent.graphml, 197"
    })
    void thePinnedChecksumsAreThoseOfTheRealFiles(String name, String copy, int nodes) throws IOException {
        Dataset dataset = Dataset.named(name);
        served.put(
                "/" + dataset.repository() + "/" + dataset.commit() + "/"
                        + dataset.files().get(0).path(),
                Files.readString(SharedData.path("data/" + copy), StandardCharsets.ISO_8859_1));
        assertThat(TopologyFiles.read(fetch(dataset)).size()).isEqualTo(nodes);
    }

    @Test
    void suggestsTheNearestName() {
        assertThatThrownBy(() -> Dataset.named("ninus")).hasMessageContaining("Did you mean \"ninux\"?");
    }

    private Path fetch(Dataset dataset) {
        return new DatasetCache(root)
                .fetch(dataset, "http://127.0.0.1:" + server.getAddress().getPort(), line -> {});
    }
}
