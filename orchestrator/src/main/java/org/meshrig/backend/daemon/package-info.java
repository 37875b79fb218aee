/** Real routing daemons, each described by an adapter file. docs/daemons.md gives the format. */
@NullMarked
package org.meshrig.backend.daemon;

import org.jspecify.annotations.NullMarked;
