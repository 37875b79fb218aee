package org.meshrig.protocol;

/**
 * Something that {@code --set KEY=VALUE} can change.
 *
 * @param meaning one line for the user
 */
public record Setting(String key, String defaultValue, String meaning) {}
