/** Hypercube addressing and indirect routing, after Alvarez-Hamelin, Viana and Dias de Amorim (2005). Both protocols
 * stand on one {@code Membership} and one {@code LocationService}. Section numbers are the paper's. */
@NullMarked
package org.meshrig.protocol.hypercube;

import org.jspecify.annotations.NullMarked;
