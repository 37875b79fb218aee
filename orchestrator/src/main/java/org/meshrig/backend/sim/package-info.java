/** The simulator: every node an object, on a virtual clock, the same each time for one seed. */
@NullMarked
package org.meshrig.backend.sim;

import org.jspecify.annotations.NullMarked;
