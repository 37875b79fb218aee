/** Hierarchical routing in an address space that balances itself, after Andrea Lo Pumo, "Scalable Mesh Networks and the Address Space Balancing Problem" (Cambridge, 2010), to which section numbers refer. Start at {@code HierarchyRouter}. */
@NullMarked
package org.meshrig.protocol.hierarchy;

import org.jspecify.annotations.NullMarked;
