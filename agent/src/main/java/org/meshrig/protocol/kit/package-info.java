/** Parts that several protocols share: neighbour sensing, packet framing, source routes and periodic work. */
@NullMarked
package org.meshrig.protocol.kit;

import org.jspecify.annotations.NullMarked;
