/** What happens to a mesh and when, in the form that every backend plays. */
@NullMarked
package org.meshrig.trace;

import org.jspecify.annotations.NullMarked;
