package org.balkline.cli.report.history;

import java.util.List;
import java.util.regex.Pattern;
import org.balkline.Warning;
import org.balkline.cli.report.page.Html;

/** An estimate's warnings for the top of its page: what is wrong, without the keys and symbols of how to mend it. */
final class PlainWarnings {
    /** A warning says what is wrong, and then after one of these what to do. */
    private static final Pattern ADVICE = Pattern.compile("; |\\. ");

    private static final Pattern TECHNICAL = Pattern.compile("\\bcv\\b|[{}_=]|\\p{L}\\.\\p{L}");

    private PlainWarnings() {}

    /** Each links to the element with this id, which has them in full. */
    static void write(List<Warning> warnings, String id, Html html) {
        warnings.stream()
                .map(PlainWarnings::plain)
                .distinct()
                .forEach(text -> html.markup("<p class=\"warning\" role=\"note\"><b>Warning:</b> ")
                        .text(text + ". ")
                        .markup("<a href=\"#" + id + "\">More</a></p>"));
    }

    private static String plain(Warning warning) {
        String problem = ADVICE.split(warning.text(), 2)[0].replace("`", "");
        if (!TECHNICAL.matcher(problem).find()) {
            return problem;
        }
        return switch (warning.kind()) {
            case DOUBTFUL_RECORDS -> "the log or its settings may not mean what they were taken to mean";
            case FEW_DAYS -> "there are too few days to show all the ways in which demand varies";
            case NOBODY_LOST -> "nothing says when customers give up, so nobody can be lost";
            case SIMPLIFIED_MODEL -> "the model is simpler than it was stated";
            case NOT_SETTLED -> "the search for the values that suit the records best did not settle";
            case UNIDENTIFIED -> "the records say too little about something that the total depends on";
            default -> "the model does not explain the records well";
        };
    }
}
