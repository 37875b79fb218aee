package org.meshrig.testing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;

/** For comparing summaries. */
public final class Summaries {
    private Summaries() {}

    /** A copy without the wall times, which alone differ between equal runs. */
    public static JsonNode timeless(JsonNode summary) {
        return summary.<ObjectNode>deepCopy().without("wallSeconds");
    }
}
