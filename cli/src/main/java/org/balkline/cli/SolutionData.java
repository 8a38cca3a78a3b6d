package org.balkline.cli;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.balkline.Snapshot;
import org.balkline.Solution;
import org.balkline.cli.output.ResultField;
import org.balkline.scenario.text.Numbers;

/** A solution for programs, at full precision. */
final class SolutionData {
    private SolutionData() {}

    /** Every cell is a number, so nothing needs quoting. */
    static void writeCsv(Solution solution, Writer out) throws IOException {
        List<String> columns = ResultField.columns(moments(solution));
        out.write("t," + String.join(",", columns) + ",log_probability,error_bound\n");
        String whole = Numbers.exact(solution.logProbability()) + "," + Numbers.exact(solution.errorBound());
        for (Snapshot at : solution.series()) {
            out.write(Numbers.exact(at.time()) + "," + String.join(",", ResultField.cells(at)) + "," + whole + "\n");
        }
    }

    static void writeJson(Solution solution, double seconds, Writer out) throws IOException {
        JsonWriter json = new JsonWriter(out);
        json.setIndent("  ");
        json.beginObject();
        json.name("log_probability").jsonValue(Numbers.exact(solution.logProbability()));
        json.name("error_bound").jsonValue(Numbers.exact(solution.errorBound()));
        json.name("backend").value(solution.backend().toString());
        json.name("seconds").jsonValue(Numbers.exact(seconds));
        json.name("cell_updates").value(solution.cellUpdates());
        json.name("series").beginArray();
        List<ResultField> fields = ResultField.known(moments(solution));
        for (Snapshot at : solution.series()) {
            writeSnapshot(at, fields, json);
        }
        json.endArray().endObject();
        out.write('\n');
    }

    private static void writeSnapshot(Snapshot at, List<ResultField> fields, JsonWriter json) throws IOException {
        json.beginObject().name("t").jsonValue(Numbers.exact(at.time()));
        for (ResultField field : fields) {
            json.name(field.toString()).jsonValue(Numbers.exact(field.of(at)));
        }
        double[] factorial = at.balkedFactorialMoments();
        if (factorial.length > 0) {
            json.name(ResultField.FACTORIAL_MOMENTS).beginArray();
            for (double moment : factorial) {
                json.jsonValue(Numbers.exact(moment));
            }
            json.endArray();
        }
        json.endObject();
    }

    private static int moments(Solution solution) {
        return solution.atHorizon().balkedFactorialMoments().length;
    }
}
