/** OLSR (RFC 3626), with the link-quality extension and the timing of olsrd. Section numbers refer to the RFC. */
@NullMarked
package org.meshrig.protocol.olsr;

import org.jspecify.annotations.NullMarked;
