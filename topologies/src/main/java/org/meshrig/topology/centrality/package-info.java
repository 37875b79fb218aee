/** Betweenness centrality, and the nodes whose failure other routes can recover from. */
@NullMarked
package org.meshrig.topology.centrality;

import org.jspecify.annotations.NullMarked;
