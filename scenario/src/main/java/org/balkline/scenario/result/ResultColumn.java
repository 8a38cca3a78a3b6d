package org.balkline.scenario.result;

/**
 * A column of results.
 *
 * @param name its name in CSV and JSON
 * @param type what its cells hold, where they are not null
 */
public record ResultColumn(String name, Type type) {
    /** What a cell holds. */
    public enum Type {
        /** A {@link Double}. */
        NUMBER,
        /** An {@link Integer}. */
        INTEGER,
        /** A {@link String}. */
        TEXT,
        /** A {@link Boolean}. */
        BOOLEAN
    }

    /** A column of real numbers. */
    public static ResultColumn number(String name) {
        return new ResultColumn(name, Type.NUMBER);
    }

    /** A column of whole numbers. */
    public static ResultColumn integer(String name) {
        return new ResultColumn(name, Type.INTEGER);
    }

    /** A column of text. */
    public static ResultColumn text(String name) {
        return new ResultColumn(name, Type.TEXT);
    }

    /** A column of true and false. */
    public static ResultColumn flag(String name) {
        return new ResultColumn(name, Type.BOOLEAN);
    }
}
