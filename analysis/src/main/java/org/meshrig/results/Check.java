package org.meshrig.results;

/**
 * One expectation, or one arm against its baseline.
 *
 * @param detail what was found
 * @param faulty whether the check itself was wrong, as when it names no field; it then never holds
 */
public record Check(String name, boolean held, String detail, boolean faulty) {}
