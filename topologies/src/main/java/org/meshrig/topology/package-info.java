/** The immutable graph of a mesh. */
@NullMarked
package org.meshrig.topology;

import org.jspecify.annotations.NullMarked;
