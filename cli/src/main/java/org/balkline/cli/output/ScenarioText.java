package org.balkline.cli.output;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonPrimitive;
import com.google.gson.JsonSerializer;
import java.util.List;
import java.util.stream.Collectors;
import org.balkline.scenario.input.BadInput;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/** Parts of a scenario that a command prints. */
public final class ScenarioText {
    private ScenarioText() {}

    /** One YAML comment for each note. */
    public static String comments(List<String> notes) {
        return notes.stream().map(note -> "# " + BadInput.oneLine(note) + "\n").collect(Collectors.joining());
    }

    /** The same scenario as JSON. */
    public static String json(String yaml) {
        Object tree = new Load(LoadSettings.builder()
                        .setCodePointLimit(yaml.length() + 1)
                        .build())
                .loadFromString(yaml);
        Gson gson = new GsonBuilder()
                .setPrettyPrinting()
                .disableHtmlEscaping()
                // JSON has no infinity, and a scenario takes YAML's word for it in quotes too.
                .registerTypeAdapter(Double.class, (JsonSerializer<Double>) (number, type, context) ->
                        number.isInfinite() ? new JsonPrimitive(".inf") : new JsonPrimitive(number))
                .create();
        return gson.toJson(tree) + "\n";
    }
}
