package org.meshrig.topology.io;

import org.jspecify.annotations.Nullable;

/**
 * How to read a topology file.
 *
 * @param graph which graph of a file that holds several: its number from 1, or its name
 * @param weight the link attribute that is the cost, {@code 1/NAME} where more is better, or {@code none}
 * @param largestComponent whether to keep only the connected component with the most nodes
 */
public record ReadOptions(@Nullable String graph, @Nullable String weight, boolean largestComponent) {
    public static final ReadOptions DEFAULT = new ReadOptions(null, null, false);
}
