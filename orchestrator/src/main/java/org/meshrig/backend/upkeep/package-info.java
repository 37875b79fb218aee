/** Looks after the machine: what dead runs have left on it, and what it can run. */
@NullMarked
package org.meshrig.backend.upkeep;

import org.jspecify.annotations.NullMarked;
