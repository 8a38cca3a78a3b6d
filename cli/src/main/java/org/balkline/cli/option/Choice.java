package org.balkline.cli.option;

import java.util.List;
import java.util.stream.Collectors;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads one of a few words. picocli's own message would list each of them twice, once in capitals. */
public class Choice<T> implements ITypeConverter<T> {
    private final List<T> choices;

    protected Choice(T[] choices) {
        this.choices = List.of(choices);
    }

    @Override
    public T convert(String word) {
        for (T choice : choices) {
            if (word.equalsIgnoreCase(String.valueOf(choice))) {
                return choice;
            }
        }
        throw new TypeConversionException("'" + word + "' is not one of "
                + choices.stream().map(String::valueOf).collect(Collectors.joining(", ")));
    }
}
