/** The decisions of Lo Pumo's address balancing, free of any network. The agent and the central model both follow them. This package is no part of the interface for users' protocols. */
@NullMarked
package org.meshrig.protocol.hierarchy.rules;

import org.jspecify.annotations.NullMarked;
