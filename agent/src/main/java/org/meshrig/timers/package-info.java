/** Policies that give each node its HELLO and TC timers. */
@NullMarked
package org.meshrig.timers;

import org.jspecify.annotations.NullMarked;
