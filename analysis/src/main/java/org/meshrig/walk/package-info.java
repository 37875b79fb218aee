/** Follows the published forwarding state through the true mesh. It shares no code with any route computation. */
@NullMarked
package org.meshrig.walk;

import org.jspecify.annotations.NullMarked;
