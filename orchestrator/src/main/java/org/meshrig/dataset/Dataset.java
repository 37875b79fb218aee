package org.meshrig.dataset;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import org.meshrig.input.Spelling;

/**
 * Files of a public repository at one commit.
 *
 * @param licence an SPDX identifier
 * @param repository its owner and name on GitHub
 */
public record Dataset(
        String name, String title, String licence, String credit, String repository, String commit, List<Part> files) {
    /** One file, with its path in the repository. */
    public record Part(String path, int bytes, String sha256) {
        String fileName() {
            return path.substring(path.lastIndexOf('/') + 1);
        }
    }

    public Dataset {
        files = List.copyOf(files);
    }

    public static List<Dataset> all() {
        try (InputStream in = Dataset.class.getResourceAsStream("datasets.json")) {
            return new ObjectMapper().readValue(in, new TypeReference<List<Dataset>>() {});
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static Dataset named(String name) {
        List<Dataset> all = all();
        List<String> names = all.stream().map(Dataset::name).toList();
        return all.get(names.indexOf(Spelling.require("dataset", name, names)));
    }

    public long bytes() {
        return files.stream().mapToLong(Part::bytes).sum();
    }

    /** The line that goes with every copy and every use. */
    public String attribution() {
        return title + ". By " + credit + ". Licence: " + licence + ". From github.com/" + repository + " at commit "
                + commit + ".";
    }
}
