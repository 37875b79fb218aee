/** The command line. A command parses its flags, calls the library and prints. */
@NullMarked
package org.meshrig.cli;

import org.jspecify.annotations.NullMarked;
