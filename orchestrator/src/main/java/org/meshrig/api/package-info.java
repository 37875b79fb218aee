/** The Java API, which the command line uses too. Start at {@link org.meshrig.api.Meshrig}. */
@NullMarked
package org.meshrig.api;

import org.jspecify.annotations.NullMarked;
