/** Drives one run on any backend: warm-up, events and probes, the wait for routes to settle, and the recording. */
@NullMarked
package org.meshrig.run;

import org.jspecify.annotations.NullMarked;
