package org.balkline.cli.output;

import java.util.Locale;

/** The forms of a result. */
public enum OutputFormat {
    TABLE,
    CSV,
    JSON;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
