/** The recording: everything that one run observed, in the same form from every backend. */
@NullMarked
package org.meshrig.recording;

import org.jspecify.annotations.NullMarked;
