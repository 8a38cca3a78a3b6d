package org.balkline.cli.option;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.balkline.scenario.input.Caller;

/**
 * Words advice as options and commands that a Unix shell takes.
 *
 * @param arguments what the user typed after {@code balkline}
 */
public record ShellCaller(List<String> arguments) implements Caller {
    @Override
    public String settings(Map<String, String> values) {
        return values.entrySet().stream()
                .map(entry -> "--set " + quoted(entry.getKey() + "=" + entry.getValue()))
                .collect(Collectors.joining(" "));
    }

    @Override
    public String again(Map<String, String> values) {
        String typed = arguments.stream().map(ShellCaller::quoted).collect(Collectors.joining(" "));
        return ("balkline " + typed + " " + settings(values)).strip();
    }

    @Override
    public String column(String key, String header) {
        return "--column " + quoted(key + "=" + header);
    }

    private static String quoted(String word) {
        return word.matches("[\\w./=+,:-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
