/** Meshes that stay up between commands, for use by hand. */
@NullMarked
package org.meshrig.backend.manual;

import org.jspecify.annotations.NullMarked;
