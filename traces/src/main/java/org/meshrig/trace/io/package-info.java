/** Reads typed traces and series of snapshots into a script, and writes scripts as typed traces. */
@NullMarked
package org.meshrig.trace.io;

import org.jspecify.annotations.NullMarked;
