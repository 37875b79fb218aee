/** Independent random streams, all derived from one seed. */
@NullMarked
package org.meshrig.random;

import org.jspecify.annotations.NullMarked;
