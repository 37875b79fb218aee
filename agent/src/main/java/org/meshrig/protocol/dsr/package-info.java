/** On-demand source routing with destination caching, after the destination-caching thesis. Start at {@link org.meshrig.protocol.dsr.DsrProtocol}. */
@NullMarked
package org.meshrig.protocol.dsr;

import org.jspecify.annotations.NullMarked;
