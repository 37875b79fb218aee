/** Does the runs of a plan, here or on a cluster, and keeps their results in a folder. */
@NullMarked
package org.meshrig.campaign;

import org.jspecify.annotations.NullMarked;
