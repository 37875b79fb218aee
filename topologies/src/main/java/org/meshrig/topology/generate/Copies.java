package org.meshrig.topology.generate;

import org.meshrig.topology.Topology;

/** Starts a new graph from an old one. */
public final class Copies {
    private Copies() {}

    /** A builder that holds all the topology's nodes, positions and links. */
    public static Topology.Builder builderOf(Topology topology) {
        Topology.Builder builder = Topology.builder();
        for (int node = 0; node < topology.size(); node++) {
            String id = topology.id(node);
            topology.position(node).ifPresentOrElse(at -> builder.position(id, at), () -> builder.node(id));
        }
        topology.links()
                .forEach(link -> builder.link(
                        topology.id(link.source()), topology.id(link.target()), link.forward(), link.backward()));
        return builder;
    }
}
