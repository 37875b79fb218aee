package org.meshrig.backend.emulation;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.meshrig.node.live.Air;
import org.meshrig.node.live.Radio;
import org.meshrig.topology.Topology;
import org.meshrig.trace.LinkCondition;
import org.meshrig.trace.MeshState;

/**
 * The nftables rules that make the hub a radio. Each node's port has a chain, which copies a frame to the neighbours
 * that it is meant for and then drops it. A copy for an impaired link goes by way of the {@link Air}.
 *
 * @param counted matches the control packets that the hub must count, or is null where the agents count their own
 */
record MediumRules(boolean capture, @Nullable String counted) {
    static final String AIR = "air";
    static final String SENT = "sent";
    static final String RECEIVED = "received";

    /** The middle of the source MAC address. */
    private static final String RECEIVER = "@ll,64,16";

    private static final String GROUP_ADDRESS = "@ll,0,8 & 1 == 1";

    static boolean impaired(LinkCondition link) {
        return link.passes() && (link.loss() > 0 || link.shaped());
    }

    List<String> table() {
        return List.of(
                "add table netdev mesh", "add counter netdev mesh " + SENT, "add counter netdev mesh " + RECEIVED);
    }

    static String chain(String device) {
        return "add chain netdev mesh " + device + " { type filter hook ingress device \"" + device
                + "\" priority 0; policy drop; }";
    }

    /** Takes a frame that is back from the air to its receiver. */
    List<String> fromAir(int node) {
        String mine = "add rule netdev mesh " + AIR + " " + RECEIVER + " " + (node + 1);
        String forward = mine + " " + RECEIVER + " set 0 fwd to \"" + Wiring.port(node) + "\"";
        return counted == null ? List.of(forward) : List.of(mine + count(RECEIVED), forward);
    }

    /** Replaces the rules of one sender. Those that write a receiver into the frame must come last. */
    List<String> sender(MeshState state, int node) {
        Topology topology = state.topology();
        String rule = "add rule netdev mesh " + Wiring.port(node);
        List<String> rules = new ArrayList<>(List.of("flush chain netdev mesh " + Wiring.port(node)));
        if (!state.isUp(node)) {
            return rules;
        }
        if (counted != null) {
            rules.add(rule + count(SENT));
        }
        List<String> marking = new ArrayList<>();
        for (int neighbour : topology.neighbours(node)) {
            if (!state.carries(node, neighbour)) {
                continue;
            }
            for (String meant : List.of(GROUP_ADDRESS, "ether daddr " + Radio.mac(neighbour))) {
                if (impaired(state.condition(topology.arc(node, neighbour)))) {
                    marking.add(rule + " " + meant + toAir(neighbour + 1));
                } else {
                    rules.add(rule + " " + meant + " dup to \"" + Wiring.port(neighbour) + "\"" + count(RECEIVED));
                }
            }
        }
        if (capture) {
            marking.add(rule + toAir(Air.CAPTURE));
        }
        rules.addAll(marking);
        return rules;
    }

    private static String toAir(int mark) {
        return " " + RECEIVER + " set " + mark + " dup to \"" + AIR + "\"";
    }

    private String count(String counter) {
        return counted == null ? "" : " " + counted + " counter name \"" + counter + "\"";
    }
}
