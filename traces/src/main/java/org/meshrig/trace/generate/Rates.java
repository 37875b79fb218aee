package org.meshrig.trace.generate;

import org.meshrig.trace.Script;

/** How often things fail in a mesh, and for how long: single nodes, single links and whole regions. */
public record Rates(Flapping churn, Flapping flapping, Outages outages) {
    /**
     * The rates that a trace shows. Three or more adjoining nodes that fail at one instant are an outage. A series
     * cannot show a failure that began and ended between two snapshots, so its rates are lower bounds.
     */
    public static Rates of(Script script) {
        return RateEstimate.of(script);
    }
}
