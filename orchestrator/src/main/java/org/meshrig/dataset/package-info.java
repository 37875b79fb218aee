/** Real networks that have a licence: where each is published, and a cache of checked copies. */
@NullMarked
package org.meshrig.dataset;

import org.jspecify.annotations.NullMarked;
