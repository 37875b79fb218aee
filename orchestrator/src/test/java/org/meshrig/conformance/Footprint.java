package org.meshrig.conformance;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.meshrig.protocol.Alarm;
import org.meshrig.protocol.Context;
import org.meshrig.protocol.Router;

/** Counts the objects and array slots that a router holds, short of its context and its alarms. */
final class Footprint {
    private Footprint() {}

    static long of(Router router) {
        Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        List<Object> open = new ArrayList<>(List.of(router));
        long size = 0;
        while (!open.isEmpty()) {
            Object next = open.remove(open.size() - 1);
            if (next == null || next instanceof Context || next instanceof Alarm || !seen.add(next)) {
                continue;
            }
            size += next.getClass().isArray() ? 1 + Array.getLength(next) : 1;
            if (next instanceof Object[] array) {
                open.addAll(Arrays.asList(array));
            } else if (next instanceof Collection<?> items) {
                size += items.size();
                open.addAll(items);
            } else if (next instanceof Map<?, ?> map) {
                size += map.size();
                open.addAll(map.keySet());
                open.addAll(map.values());
            } else {
                addFields(next, open);
            }
        }
        return size;
    }

    private static void addFields(Object object, List<Object> open) {
        for (Class<?> type = object.getClass(); !type.getModule().isNamed(); type = type.getSuperclass()) {
            for (Field field : type.getDeclaredFields()) {
                if (!Modifier.isStatic(field.getModifiers()) && !field.getType().isPrimitive()) {
                    field.setAccessible(true);
                    try {
                        open.add(field.get(object));
                    } catch (IllegalAccessException e) {
                        throw new AssertionError(e);
                    }
                }
            }
        }
    }
}
