/** Prince (pop-routing, section IX): a sidecar that keeps one real routing daemon's timers tuned. */
@NullMarked
package org.meshrig.prince;

import org.jspecify.annotations.NullMarked;
