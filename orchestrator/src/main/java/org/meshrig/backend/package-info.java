/** What a run needs of the place where its nodes live. Each package below this one is such a place. */
@NullMarked
package org.meshrig.backend;

import org.jspecify.annotations.NullMarked;
