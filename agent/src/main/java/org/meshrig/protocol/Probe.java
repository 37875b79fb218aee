package org.meshrig.protocol;

/**
 * A data packet that measures the mesh.
 *
 * @param hops the links it has crossed so far, lookups aside; the harness counts them
 */
public record Probe(int id, int source, int destination, int hops) {}
