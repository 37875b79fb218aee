/** The JVM that runs one node in real time. It loads no library. What is public here serves meshrig's own backends, and is no interface for users. */
@NullMarked
package org.meshrig.node.live;

import org.jspecify.annotations.NullMarked;
