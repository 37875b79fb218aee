package org.meshrig.trace.io;

import org.meshrig.topology.Topology;

/** One snapshot of a series, with its time since the first. */
public record TimedTopology(long timeMicros, Topology topology) {}
