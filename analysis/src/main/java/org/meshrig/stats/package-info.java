/** Statistics over paired runs. */
@NullMarked
package org.meshrig.stats;

import org.jspecify.annotations.NullMarked;
