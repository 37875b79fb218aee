package org.meshrig.node;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.meshrig.protocol.Entries;

/** The entries that one node has published. */
public final class EntryTables implements Entries {
    private final List<NavigableMap<Long, long[]>> tables = new ArrayList<>();
    private final List<NavigableMap<Long, long[]>> views = new ArrayList<>();

    public EntryTables() {
        for (int table = 0; table < TABLES; table++) {
            tables.add(new TreeMap<>());
            views.add(Collections.unmodifiableNavigableMap(tables.get(table)));
        }
    }

    /** Sets an entry, or removes it if the value is null, and says whether that changed anything. */
    public boolean set(int table, long key, long @Nullable [] value) {
        long[] old = value == null
                ? tables.get(table).remove(key)
                : tables.get(table).put(key, value);
        return !Arrays.equals(old, value);
    }

    @Override
    public long @Nullable [] get(int table, long key) {
        return tables.get(table).get(key);
    }

    @Override
    public NavigableMap<Long, long[]> table(int table) {
        return views.get(table);
    }
}
