package org.balkline.scenario.input;

import java.util.Map;
import java.util.stream.Collectors;

/**
 * The program that a user is talking to. A message that tells the user what to set asks it for the words, so that a
 * command names its flag, and a function its argument.
 */
public interface Caller {
    /** A Java program, with or without Spark. */
    Caller JAVA = new Caller() {
        @Override
        public String settings(Map<String, String> values) {
            return "with(" + map(values) + ")";
        }

        @Override
        public String column(String key, String header) {
            return map(Map.of(key, header)) + " as the headers by key";
        }

        private static String map(Map<String, String> values) {
            return values.entrySet().stream()
                    .map(entry -> literal(entry.getKey()) + ", " + literal(entry.getValue()))
                    .collect(Collectors.joining(", ", "Map.of(", ")"));
        }

        private static String literal(String text) {
            return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
        }
    };

    /**
     * {@return what the user adds to the call, to give keys these values}
     *
     * @param values YAML by dotted key; an empty value removes its key
     */
    String settings(Map<String, String> values);

    /**
     * {@return the whole call again with these values, for the user to copy, or else only what is added to it}
     *
     * @param values as for {@link #settings}
     */
    default String again(Map<String, String> values) {
        return settings(values);
    }

    /**
     * {@return what the user adds to a batch, so that a column sets a key}
     *
     * @param key the dotted key
     * @param header the column's header, or empty to leave the key to the scenario
     */
    default String column(String key, String header) {
        return JAVA.column(key, header);
    }
}
