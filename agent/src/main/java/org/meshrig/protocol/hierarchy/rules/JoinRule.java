package org.meshrig.protocol.hierarchy.rules;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Where a node without an address takes one (definition 3.3.7). */
public enum JoinRule {
    /** In a group that exists, as low in the hierarchy as it can. */
    AGGREGATIVE,
    /** In a new group, as high in the hierarchy as it can. */
    DISPERSIVE;

    /**
     * One way to join.
     *
     * @param level of the group that the node would create; 0 if it only adds itself to a group of single nodes
     * @param migrations that the balancing rule would make because of it
     * @param size of the group that would receive it
     */
    public record Option<T>(T place, int level, int migrations, int size) {}

    /** The best option, and of equally good ones the first. */
    public <T> Optional<Option<T>> choose(List<Option<T>> options) {
        return options.stream()
                .min(Comparator.<Option<T>>comparingInt(option -> this == AGGREGATIVE ? option.level : -option.level)
                        .thenComparingInt(Option::migrations)
                        .thenComparingInt(Option::size));
    }
}
