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
    public TableSource find(InputValue name) {
        String text = name.text("a list of periods, or a table's file");
        TableSource given = inMemory.get(text);
        try {
            return given != null ? given : TableSource.of(folder.resolve(text));
        } catch (InvalidPathException e) {
            throw name.bad(quote(text) + " cannot be a file's name here: " + e.getReason());
        }
    }
}
