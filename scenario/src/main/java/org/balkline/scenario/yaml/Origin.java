package org.balkline.scenario.yaml;

import java.util.function.Supplier;
import org.balkline.InvalidInputException;
import org.balkline.scenario.input.BadInput;

/** Where a value was written: a file or an override, and a line from 1, or 0 where there is none. */
public record Origin(String source, int line) {
    public BadInput bad(String problem) {
        return new BadInput(place() + problem);
    }

    public BadInput bad(String key, String problem) {
        return new BadInput(place() + key + ": " + problem, key);
    }

    /** Runs a call to the library, and blames this place if it refuses. */
    public <T> T check(Supplier<T> call) {
        try {
            return call.get();
        } catch (InvalidInputException e) {
            throw bad(e.parameter(), e.problem());
        }
    }

    private String place() {
        return source + (line > 0 ? ", line " + line : "") + ": ";
    }
}
