/** Every registered protocol side by side, on the same topologies, failures and traffic. */
@NullMarked
package org.meshrig.study.protocols;

import org.jspecify.annotations.NullMarked;
