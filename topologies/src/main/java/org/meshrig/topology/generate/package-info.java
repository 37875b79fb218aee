/** Makes graphs: regular shapes, random models, and meshes that resemble community networks. Ids count from 0. */
@NullMarked
package org.meshrig.topology.generate;

import org.jspecify.annotations.NullMarked;
