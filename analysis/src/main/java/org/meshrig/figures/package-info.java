/** The figures of one run, computed from what was observed: loss, convergence, overhead, probes and state. */
@NullMarked
package org.meshrig.figures;

import org.jspecify.annotations.NullMarked;
