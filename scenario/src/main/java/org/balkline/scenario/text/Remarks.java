package org.balkline.scenario.text;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.balkline.Warning;

/** What the user is told about an input: notes on how it was read, and warnings that give reason to doubt it. */
public final class Remarks {
    private static final int LISTED = 4;

    private final List<String> notes;
    private final List<Warning> warnings;
    private final String prefix;

    public Remarks() {
        this(new ArrayList<>(), new ArrayList<>(), "");
    }

    private Remarks(List<String> notes, List<Warning> warnings, String prefix) {
        this.notes = notes;
        this.warnings = warnings;
        this.prefix = prefix;
    }

    /** As in "1 row" and "2,500 rows". */
    public static String count(long number, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
    }

    /** The first few of some things, and the number of the rest. */
    public static String listed(Collection<?> things) {
        return things.stream().limit(LISTED).map(String::valueOf).collect(Collectors.joining(", "))
                + (things.size() > LISTED ? " and " + (things.size() - LISTED) + " more" : "");
    }

    /** A view that adds to the same remarks, and starts each with a site's name, if that is not empty. */
    public Remarks at(String site) {
        return new Remarks(notes, warnings, site.isEmpty() ? "" : site + ": ");
    }

    public void note(String sentence) {
        notes.add(prefix + sentence);
    }

    /** Warns that the input may not mean what it was read to mean. */
    public void warn(String clause) {
        warn(new Warning(Warning.Kind.DOUBTFUL_RECORDS, clause));
    }

    public void warn(Warning warning) {
        warnings.add(new Warning(warning.kind(), warning.places(), prefix + warning.text()));
    }

    /** Adds all that others hold. */
    public void addAll(Remarks others) {
        others.notes.forEach(this::note);
        others.warnings.forEach(this::warn);
    }

    public List<String> notes() {
        return List.copyOf(notes);
    }

    public List<String> warnings() {
        return Warning.texts(warnings);
    }

    public List<Warning> typedWarnings() {
        return List.copyOf(warnings);
    }
}
