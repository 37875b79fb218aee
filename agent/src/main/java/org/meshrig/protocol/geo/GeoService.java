package org.meshrig.protocol.geo;

import java.util.Map;
import java.util.TreeMap;
import org.meshrig.protocol.Context;
import org.meshrig.protocol.Packet;
import org.meshrig.protocol.kit.Periodic;
import org.meshrig.protocol.rendezvous.RendezvousService;

/** Learns where the neighbours stand, and marks the links of the Gabriel graph. */
final class GeoService implements RendezvousService {
    private final Context context;
    private final Layer layer;
    private final Point here;

    /** A position can arrive before its sender counts as a neighbour, so this holds every node ever heard. */
    private final Map<Integer, Point> heard = new TreeMap<>();

    GeoService(Context context, Layer layer) {
        this.context = context;
        this.layer = layer;
        Site site = Site.of(context.configuration());
        here = site.position();
        context.putEntry(GreedyPerimeter.SITE, 0, site.toWords());
        Periodic.every(context, context.timers().tcMicros(), () -> context.broadcast(new Whereabouts(here)));
    }

    /** A first position is answered, so that both ends of a new link know each other's when either starts to use it. */
    @Override
    public void onPacket(int neighbour, Packet packet) {
        if (packet instanceof Whereabouts told) {
            Point before = heard.put(neighbour, told.position());
            if (before == null) {
                context.send(neighbour, new Whereabouts(here));
            }
            if (!told.position().equals(before)) {
                publish();
            }
        }
    }

    @Override
    public void onNeighbourUp(int neighbour) {
        context.send(neighbour, new Whereabouts(here));
        publish();
    }

    @Override
    public void onNeighbourDown(int neighbour) {
        publish();
    }

    private void publish() {
        Map<Integer, Point> placed = new TreeMap<>(heard);
        placed.keySet().retainAll(layer.neighbours());
        Map<Long, long[]> spokes = new TreeMap<>();
        placed.forEach((neighbour, end) -> {
            boolean planar = placed.values().stream().noneMatch(witness -> witness.isBetween(here, end));
            spokes.put((long) neighbour, new Spoke(neighbour, end, here.bearing(end), planar).toWords());
        });
        context.replaceTable(GreedyPerimeter.SPOKES, spokes);
        layer.onChange();
    }
}
