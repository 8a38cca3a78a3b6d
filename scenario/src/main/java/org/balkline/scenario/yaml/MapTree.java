package org.balkline.scenario.yaml;

import java.lang.reflect.Array;
import java.nio.file.Path;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Builds nodes from Java's maps, lists and arrays, so that they meet the same checks as a file. */
public final class MapTree {
    private final Origin origin;
    private int values;

    private MapTree(Origin origin) {
        this.origin = origin;
    }

    public static YamlNode of(Map<String, ?> map, Origin origin) {
        return new MapTree(origin).node(map, "", 0);
    }

    private YamlNode node(@Nullable Object value, String key, int depth) {
        YamlTree.checkLimits(depth, ++values, origin);
        if (value == null) {
            return new YamlNode.Null(origin);
        }
        if (value instanceof Map<?, ?> map) {
            Map<String, YamlNode> entries = new LinkedHashMap<>();
            map.forEach((name, child) ->
                    entries.put(String.valueOf(name), node(child, (key.isEmpty() ? "" : key + ".") + name, depth + 1)));
            return new YamlNode.Mapping(origin, entries);
        }
        List<YamlNode> items = new ArrayList<>();
        if (value instanceof Collection<?> list) {
            list.forEach(item -> items.add(node(item, key, depth + 1)));
        } else if (value.getClass().isArray()) {
            for (int i = 0; i < Array.getLength(value); i++) {
                items.add(node(Array.get(value, i), key, depth + 1));
            }
        } else {
            return new YamlNode.Scalar(origin, text(value, key));
        }
        return new YamlNode.Sequence(origin, items);
    }

    private String text(Object value, String key) {
        if (value instanceof Double number && number == Double.POSITIVE_INFINITY) {
            return ".inf";
        }
        if (value instanceof Number
                || value instanceof CharSequence
                || value instanceof Boolean
                || value instanceof Path
                || value instanceof Temporal) {
            return value.toString().strip();
        }
        throw origin.bad(
                key,
                "must be a number, text, a list or a map, but is a "
                        + value.getClass().getName());
    }
}
