package org.balkline.cli.output;

import com.google.gson.FormattingStyle;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import org.balkline.scenario.text.Numbers;
import org.jspecify.annotations.Nullable;

/** Writes maps, lists, numbers and text as indented JSON, with numbers as CSV has them. */
public final class JsonText {
    private static final FormattingStyle ONE_LINE = FormattingStyle.COMPACT.withSpaceAfterSeparators(true);

    private final Writer out;
    private final JsonWriter json;

    JsonText(Writer out) {
        this.out = out;
        json = new JsonWriter(out);
        json.setFormattingStyle(FormattingStyle.PRETTY);
    }

    /** Writes a whole document. */
    public static void write(Object tree, Writer out) throws IOException {
        new JsonText(out).value(tree);
        out.write('\n');
    }

    void beginRows() throws IOException {
        json.beginArray();
    }

    /** A row is an object on one line, since there may be millions. */
    void row(List<String> names, List<? extends @Nullable Object> cells) throws IOException {
        json.beginObject().setFormattingStyle(ONE_LINE);
        for (int i = 0; i < cells.size(); i++) {
            json.name(names.get(i));
            value(cells.get(i));
        }
        json.endObject().setFormattingStyle(FormattingStyle.PRETTY);
    }

    void endRows() throws IOException {
        json.endArray();
        out.write('\n');
    }

    private void value(@Nullable Object value) throws IOException {
        if (value == null) {
            json.nullValue();
        } else if (value instanceof Map<?, ?> map) {
            json.beginObject();
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                json.name(String.valueOf(entry.getKey()));
                value(entry.getValue());
            }
            json.endObject();
        } else if (value instanceof List<?> list) {
            json.beginArray();
            for (Object item : list) {
                value(item);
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
