package org.balkline.cli.output;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.balkline.scenario.text.Numbers;

/** Rows of named cells, as CSV or as a JSON list of objects. A cell is a Double, a Boolean or text. */
public record Records(List<String> names, List<List<Object>> rows) {
    /** Writes a header and the rows. */
    public void writeCsv(Writer out) throws IOException {
        Csv.writeRow(names, out);
        for (List<Object> row : rows) {
            Csv.writeRow(row.stream().map(Records::text).toList(), out);
        }
    }

    /** Writes one object for each row. */
    public void writeJson(Writer out) throws IOException {
        JsonWriter json = new JsonWriter(out);
        json.setIndent("  ");
        json.beginArray();
        for (List<Object> row : rows) {
            json.beginObject();
            for (int i = 0; i < names.size(); i++) {
                json.name(names.get(i));
                if (row.get(i) instanceof Double || row.get(i) instanceof Boolean) {
                    json.jsonValue(text(row.get(i)));
                } else {
                    json.value(text(row.get(i)));
                }
            }
            json.endObject();
        }
        json.endArray();
        out.write('\n');
    }

    private static String text(Object cell) {
        return cell instanceof Double number ? Numbers.exact(number) : cell.toString();
    }
}
