package org.meshrig.results;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import java.nio.file.Path;
import org.meshrig.input.InputException;
import org.meshrig.input.TextInput;

/** The JSON of summaries, manifests and {@code --json}: the same bytes for the same values, on every system. */
public final class Json {
    /** Of every stored JSON and YAML file. Adding a field does not raise it. */
    public static final int FORMAT_VERSION = 1;

    private static final ObjectMapper MAPPER = new ObjectMapper()
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .disable(SerializationFeature.FAIL_ON_EMPTY_BEANS)
            .setDefaultPrettyPrinter(new DefaultPrettyPrinter()
                    .withSeparators(
                            Separators.createDefaultInstance().withObjectFieldValueSpacing(Separators.Spacing.AFTER))
                    .withObjectIndenter(new DefaultIndenter("  ", "\n")));

    private Json() {}

    public static JsonNode tree(Object value) {
        return MAPPER.valueToTree(value);
    }

    /** Indented, with a line break at the end. */
    public static String text(Object value) {
        try {
            return MAPPER.writerWithDefaultPrettyPrinter().writeValueAsString(value) + "\n";
        } catch (JsonProcessingException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Reads a stored file, and checks its {@code formatVersion}. */
    public static <T> T read(Path file, Class<T> type) {
        try {
            JsonNode tree = MAPPER.readTree(TextInput.read(file));
            int version = tree.path("formatVersion").asInt();
            if (version != FORMAT_VERSION) {
                throw new InputException(file
                        + (version > FORMAT_VERSION
                                ? ": format version " + version + " is from a later meshrig. Upgrade to read it"
                                : ": has no formatVersion, so meshrig did not write it. Name the folder of a run"));
            }
            return MAPPER.treeToValue(tree, type);
        } catch (JsonProcessingException e) {
            throw new InputException(
                    file + ": is damaged (" + e.getOriginalMessage() + "). Restore it, or repeat the run", e);
        }
    }
}
