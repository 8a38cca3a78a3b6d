package org.balkline.cli.output;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import org.balkline.scenario.text.Numbers;
import org.jspecify.annotations.Nullable;

/** Writes maps, lists, numbers and text as indented JSON, with numbers as CSV has them. */
public final class JsonText {
    private JsonText() {}

    public static void write(Object tree, Writer out) throws IOException {
        JsonWriter json = new JsonWriter(out);
        json.setIndent("  ");
        write(tree, json);
        out.write('\n');
    }

    private static void write(@Nullable Object value, JsonWriter json) throws IOException {
        if (value == null) {
            json.nullValue();
        } else if (value instanceof Map<?, ?> map) {
            json.beginObject();
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                write(entry.getValue(), json.name(String.valueOf(entry.getKey())));
            }
            json.endObject();
        } else if (value instanceof List<?> list) {
            json.beginArray();
            for (Object item : list) {
                write(item, json);
            }
            json.endArray();
        } else if (value instanceof Double number) {
            json.jsonValue(Numbers.exact(number));
        } else if (value instanceof Number || value instanceof Boolean) {
            json.jsonValue(value.toString());
        } else {
            json.value(value.toString());
        }
    }
}
