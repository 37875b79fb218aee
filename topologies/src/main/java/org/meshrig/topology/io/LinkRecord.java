package org.meshrig.topology.io;

/**
 * One link as a file lists it.
 *
 * @param directed whether another record may speak for the way back
 * @param place where messages send the reader, such as {@code wien.edges:41}
 */
record LinkRecord(String source, String target, boolean directed, Attributes attributes, String place) {}
