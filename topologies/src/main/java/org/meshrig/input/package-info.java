/** What every reader of users' input shares: the error type, spelling hints and durations. */
@NullMarked
package org.meshrig.input;

import org.jspecify.annotations.NullMarked;
