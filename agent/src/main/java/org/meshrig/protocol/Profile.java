package org.meshrig.protocol;

import java.util.Map;

/** A named set of values for a protocol's settings. */
public record Profile(String name, Map<String, String> values) {
    public Profile {
        values = Map.copyOf(values);
    }
}
