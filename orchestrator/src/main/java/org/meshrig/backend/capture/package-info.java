/** Captures that Wireshark reads, from any backend. */
@NullMarked
package org.meshrig.backend.capture;

import org.jspecify.annotations.NullMarked;
