/** Runs one router, the same way in the simulator and in a real agent: published state, data plane and counting. */
@NullMarked
package org.meshrig.node;

import org.jspecify.annotations.NullMarked;
