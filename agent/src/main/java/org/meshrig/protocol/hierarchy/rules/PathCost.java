package org.meshrig.protocol.hierarchy.rules;

/** Orders migration paths: the shortest first, and of those the one to the smallest group (remark 3.3.2). */
public record PathCost(int migrations, int endSize) implements Comparable<PathCost> {
    @Override
    public int compareTo(PathCost other) {
        return migrations != other.migrations
                ? Integer.compare(migrations, other.migrations)
                : Integer.compare(endSize, other.endSize);
    }
}
