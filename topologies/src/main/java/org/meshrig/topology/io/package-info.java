/** Reads the files that mesh tools save, whatever they are called, and writes graphs for other tools. */
@NullMarked
package org.meshrig.topology.io;

import org.jspecify.annotations.NullMarked;
