package org.meshrig.report;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.meshrig.topology.Position;
import org.meshrig.topology.Topology;
import org.meshrig.topology.io.OutputFormat;
import org.w3c.dom.Document;
import org.xml.sax.InputSource;

/** A small mesh whose nodes' names would be code if anything failed to treat them as text. */
final class AwkwardMesh {
    static final List<String> NAMES =
            List.of("</script><b>x", "=1+1", "$(id)", "{{data}}", "a|*b*,\"c\"", "<!--]]>&amp;");

    private AwkwardMesh() {}

    /** A ring of the names, each with a different number of leaves. */
    static Path write(Path folder) throws IOException {
        Topology.Builder mesh = Topology.builder();
        for (int i = 0; i < NAMES.size(); i++) {
            mesh.link(NAMES.get(i), NAMES.get((i + 1) % NAMES.size()));
            mesh.position(NAMES.get(i), new Position(12 + Math.cos(i), 42 + Math.sin(i)));
            for (int leaf = 0; leaf < i; leaf++) {
                mesh.link(NAMES.get(i), "leaf" + i + leaf);
            }
        }
        return Files.writeString(folder.resolve("awkward.json"), OutputFormat.NETJSON.text(mesh.build()));
    }

    static Document xml(String text) throws Exception {
        return DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(new InputSource(new StringReader(text)));
    }
}
