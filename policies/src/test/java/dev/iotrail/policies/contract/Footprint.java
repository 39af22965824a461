package dev.iotrail.policies.contract;

import dev.iotrail.policies.PolicyListener;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Counts the objects and array elements that something holds, leaving out the test's own. */
public final class Footprint {
  private Footprint() {}

  public static long of(Object root) {
    Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    Deque<Object> pending = new ArrayDeque<>(List.of(root));
    long cells = 0;
    while (!pending.isEmpty()) {
      Object object = pending.pop();
      cells += object.getClass().isArray() ? Array.getLength(object) : 1;
      for (Object part : partsOf(object)) {
        if (part != null && !isOutside(part) && seen.add(part)) {
          pending.push(part);
        }
      }
    }
    return cells;
  }

  private static boolean isOutside(Object part) {
    return part instanceof PolicyListener
        && part.getClass().getPackage() == Footprint.class.getPackage();
  }

  private static Collection<?> partsOf(Object object) {
    if (object instanceof Object[] array) {
      return Arrays.asList(array);
    } else if (object instanceof Collection<?> collection) {
      return collection;
    } else if (object instanceof Map<?, ?> map) {
      return List.of(map.keySet(), map.values());
    }
    List<Object> parts = new ArrayList<>();
    for (Class<?> type = object.getClass();
        type.getName().startsWith("dev.iotrail");
        type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        if (!field.getType().isPrimitive() && !Modifier.isStatic(field.getModifiers())) {
          parts.add(read(field, object));
        }
      }
    }
    return parts;
  }

  private static Object read(Field field, Object object) {
    try {
      field.setAccessible(true);
      return field.get(object);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }
}
