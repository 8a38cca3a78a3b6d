package org.balkline.scenario.periods;

import static org.balkline.scenario.input.BadInput.quote;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;
import org.balkline.scenario.table.TableSource;
import org.balkline.scenario.yaml.InputValue;

/**
 * Finds the table that a scenario names.
 *
 * @param folder where a file with a relative name is
 * @param inMemory tables by name, which come before files of the same name
 */
public record TableFinder(Path folder, Map<String, TableSource> inMemory) {
    /**
     * Takes a table's name, or keys with its {@code file} and perhaps a {@code sheet}.
     *
     * @param what words for the value, to finish "must be …"
     */
    public TableSource find(InputValue table, String what) {
        TableSource source = named(table.isMapping() ? table.require("file") : table, what);
        return table.get("sheet")
                .map(sheet -> source.sheet(sheet.text("a sheet's name")))
                .orElse(source);
    }

    private TableSource named(InputValue name, String what) {
        String text = name.text(what);
        TableSource given = inMemory.get(text);
        try {
            return given != null ? given : TableSource.of(folder.resolve(text));
        } catch (InvalidPathException e) {
            throw name.bad(quote(text) + " cannot be a file's name here: " + e.getReason());
        }
    }
}
