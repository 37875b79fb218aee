/** The interface between meshrig and a routing protocol. Start at {@link org.meshrig.protocol.Protocol}. */
@NullMarked
package org.meshrig.protocol;

import org.jspecify.annotations.NullMarked;
