/** What the real backends need of this machine: its programs, and a scratch folder that says whose run it is. */
@NullMarked
package org.meshrig.backend.machine;

import org.jspecify.annotations.NullMarked;
