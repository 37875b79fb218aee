/** The {@code docker} backend: each node in a container of its own, and the image that they run. */
@NullMarked
package org.meshrig.backend.docker;

import org.jspecify.annotations.NullMarked;
