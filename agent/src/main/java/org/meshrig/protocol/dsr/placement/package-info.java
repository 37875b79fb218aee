/** Plans which node holds which destination, by the algorithms of the destination-caching thesis. This is an operator's work, done on the whole graph before a run; no router uses it. */
@NullMarked
package org.meshrig.protocol.dsr.placement;

import org.jspecify.annotations.NullMarked;
