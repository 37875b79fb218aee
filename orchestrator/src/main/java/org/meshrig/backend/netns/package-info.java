/** The {@code netns} backend: each node in a network namespace of its own. */
@NullMarked
package org.meshrig.backend.netns;

import org.jspecify.annotations.NullMarked;
