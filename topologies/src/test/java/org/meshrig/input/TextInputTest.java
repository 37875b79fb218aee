package org.meshrig.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextInputTest {
    private static final String TEXT = "Gr\u00e4tzl 7 1.5\n7 8 1\n";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "UTF-8, false",
        "UTF-8, true",
        "UTF-16LE, true",
        "UTF-16BE, true",
        "UTF-16LE, false",
        "UTF-16BE, false",
        "UTF-32LE, true"
    })
    void decodesWhatTheBytesSayAndEndsLinesOneWay(String charset, boolean mark) throws IOException {
        for (String lineEnd : List.of("\n", "\r\n", "\r")) {
            byte[] bytes = ((mark ? "\uFEFF" : "") + TEXT.replace("\n", lineEnd)).getBytes(charset);
            assertThat(read(bytes)).isEqualTo(TEXT);
            assertThat(read(gzip(bytes, 1))).isEqualTo(TEXT);
        }
    }

    @Test
    void followsAnXmlDeclarationButGuessesNoCodePage() {
        String xml = "<?xml version='1.0' encoding='ISO-8859-1'?><a>\u00e4</a>";
        assertThat(read(xml.getBytes(StandardCharsets.ISO_8859_1))).isEqualTo(xml);
        assertThatThrownBy(() -> read(("a b\n" + TEXT).getBytes(StandardCharsets.ISO_8859_1)))
                .hasMessageStartingWith("f:2: byte 0xe4 is not valid UTF-8");
    }

    @Test
    void refusesCutOffAndOversizedGzip() throws IOException {
        byte[] whole = gzip(TEXT.getBytes(StandardCharsets.UTF_8), 1);
        assertThatThrownBy(() -> read(Arrays.copyOf(whole, whole.length - 4))).hasMessageContaining("cut off");
        byte[] gibibyte = gzip(new byte[1 << 20], 1024);
        assertThatThrownBy(() -> read(gibibyte)).hasMessageContaining("more than 128 MiB");
    }

    @Test
    void suggestsTheFileThatWasMeant() throws IOException {
        Files.writeString(folder.resolve("wien.edges"), TEXT);
        assertThatThrownBy(() -> TextInput.read(folder.resolve("wein.edges"))).hasMessageEndingWith("wien.edges?");
        assertThatThrownBy(() -> TextInput.read(folder)).hasMessageContaining("is a folder");
    }

    @Test
    void writesWholeFilesAndLeavesNothingBeside() {
        Path file = folder.resolve("new/mesh.gz");
        TextOutput.write(file, "old");
        TextOutput.write(file, TEXT);
        assertThat(TextInput.read(file)).isEqualTo(TEXT);
        assertThat(folder.resolve("new").toFile().list()).containsExactly("mesh.gz");
    }

    @ParameterizedTest
    @CsvSource({
        "olsr-2014-11-09_20-40-07.txt, 2014-11-09T20:40:07Z",
        "2014/11/09/2040.json, 2014-11-09T20:40:00Z",
        "dump_20141109T204007Z.json.gz, 2014-11-09T20:40:07Z",
        "201411092040.dot, 2014-11-09T20:40:00Z",
        "2014110920.dot, 2014-11-09T20:00:00Z",
        "2014-11-09T21:40:07+01:00.json, 2014-11-09T20:40:07Z",
        "node7-1415565607.json, 2014-11-09T20:40:07Z",
        "1415565607500, 2014-11-09T20:40:07.500Z",
        "FFGraz106.xml,",
        "09-11-2014.json,",
        "2014-13-40.json,"
    })
    void findsTheTimeInAName(String name, Instant time) {
        assertThat(Timestamps.find(name)).isEqualTo(Optional.ofNullable(time));
    }

    private static String read(byte[] bytes) {
        return TextInput.read(new ByteArrayInputStream(bytes), "f");
    }

    /** The same member so many times over. */
    private static byte[] gzip(byte[] bytes, int members) throws IOException {
        ByteArrayOutputStream member = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(member)) {
            out.write(bytes);
        }
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        for (int count = 0; count < members; count++) {
            member.writeTo(all);
        }
        return all.toByteArray();
    }
}
