/** What the user asks for, as keys and values, and what that comes to once its files are read and checked. */
@NullMarked
package org.meshrig.scenario;

import org.jspecify.annotations.NullMarked;
