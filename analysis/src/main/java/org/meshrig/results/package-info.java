/** The folder that a run or a comparison leaves, and the summary that is computed from it. */
@NullMarked
package org.meshrig.results;

import org.jspecify.annotations.NullMarked;
