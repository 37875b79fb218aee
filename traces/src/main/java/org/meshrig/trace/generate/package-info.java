/** Makes traces of node churn, flapping links and regional outages, at given rates or at those of a real trace. */
@NullMarked
package org.meshrig.trace.generate;

import org.jspecify.annotations.NullMarked;
