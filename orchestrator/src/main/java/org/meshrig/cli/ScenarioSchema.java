package org.meshrig.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.stream.Stream;
import org.meshrig.results.Json;
import org.meshrig.scenario.Key;
import org.meshrig.scenario.Keys;

/** The JSON Schema with which editors complete and check scenario files. */
final class ScenarioSchema {
    private ScenarioSchema() {}

    static String text() {
        ObjectNode schema = JsonNodeFactory.instance
                .objectNode()
                .put("$schema", "http://json-schema.org/draft-07/schema#")
                .put("title", "meshrig scenario")
                .put("type", "object")
                .put("additionalProperties", false);
        ObjectNode properties = schema.putObject("properties");
        properties
                .putObject("formatVersion")
                .put("description", "The version of this file's format.")
                .put("const", Json.FORMAT_VERSION);
        Keys.all().forEach(key -> describe(key, properties.putObject(key.name())));
        return Json.text(schema);
    }

    /** The literal words of a label such as {@code ideal|lossy} or {@code auto|TIME}. */
    static List<String> wordsOf(String label) {
        return Stream.of(label.split("\\|"))
                .filter(word -> label.contains("|") && word.matches("[a-z][a-z0-9-]*"))
                .toList();
    }

    private static void describe(Key key, ObjectNode property) {
        property.put("description", key.meaning());
        if (key.shape() == Key.Shape.SWITCH) {
            property.put("type", "boolean").put("default", Boolean.parseBoolean(key.fallback()));
            return;
        }
        List<String> words = wordsOf(key.label());
        if (!key.many() && !words.isEmpty() && String.join("|", words).equals(key.label())) {
            words.forEach(property.putArray("enum")::add);
        } else {
            ArrayNode types = scalar(property);
            if (key.many()) {
                types.add("array");
                scalar(property.putObject("items"));
            }
            if (key.shape() == Key.Shape.PAIRS) {
                types.add("object");
            }
            if (!words.isEmpty()) {
                words.forEach(property.putArray("examples")::add);
            }
        }
        if (key.fallback().matches("\\d{1,9}")) {
            property.put("default", Integer.parseInt(key.fallback()));
        } else if (!key.fallback().isEmpty()) {
            property.put("default", key.fallback());
        }
    }

    /** meshrig reads each value as it was typed, so an editor may take a node {@code 4} or {@code no} for anything. */
    private static ArrayNode scalar(ObjectNode property) {
        return property.putArray("type").add("string").add("number").add("boolean");
    }
}
