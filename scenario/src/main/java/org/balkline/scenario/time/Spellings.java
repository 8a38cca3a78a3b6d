package org.balkline.scenario.time;

import java.time.Month;
import java.time.format.TextStyle;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** The less common ways to write a date or a time, each as one that {@link Stamp} reads. All text is in capitals. */
final class Spellings {
    private record Rule(Pattern written, String plain) {
        Rule(String written, String plain) {
            this(Pattern.compile(written), plain);
        }
    }

    private static final List<Rule> RULES = List.of(
            new Rule("(?<=\\d|[AP]M) (?:UHR|UUR|HRS?)\\b", ""),
            new Rule("(?<=\\d)(?:ST|ND|RD|TH|ER)\\b| (?:AT|UM|À|DE|KLO?\\.?)(?= |$)", ""),
            // Thu Mar 14 08:07:29 2024, as C writes it.
            new Rule("^[A-Z]{3} ([A-Z]{3} \\d\\d?) (\\d\\d:.*) (\\d{4})$", "$1 $3 $2"),
            // 14MAR2024:08:07:29, as SAS does, and 14/Mar/2024:08:07:29, as web servers do.
            new Rule("^(\\d\\d?)/?([A-Z]{3})/?(\\d{4})(?:[: ]|$)", "$1 $2 $3 "),
            new Rule("^(\\d\\d?)\\.? (\\p{L}+)\\.? ", "$1 $2 "),
            // A zone's name after its offset, as Java and JavaScript write it, and offsets such as GMT−5 and +5:30.
            new Rule("(?<=\\d|Z) ?(?:\\[[A-Z_/+\\d-]+\\]|\\([A-Z ]+\\))$|(?<=[+-]\\d{4}) [A-Z]{3,4}$", ""),
            new Rule("−", "-"),
            new Rule("(?<=UTC|GMT)([+-])(\\d(?::\\d\\d)?)$|(\\+)(\\d:\\d\\d)$", "$1$3\\0$2$4"),
            // ISO 8601 with no marks, and with no minutes.
            new Rule("^((?:19|20)\\d\\d)(\\d\\d)(\\d\\d)(?=T|[ _]?\\d{6}| \\d\\d?:)[T _]?", "$1-$2-$3T"),
            new Rule("(?<=\\dT)(\\d\\d)(\\d\\d)(\\d\\d)(?!\\d)", "$1:$2:$3"),
            new Rule("(?<=\\dT)(\\d\\d)(\\d\\d)(?!\\d)", "$1:$2"),
            new Rule("(?<=\\dT)(\\d\\d)(?=$|[Z+-])", "$1:00"),
            new Rule("^(\\d{4})年 ?(\\d\\d?)月 ?(\\d\\d?)日", "$1-$2-$3"),
            // Points in a time are clear only after a date.
            new Rule("(?<=\\d{2},? )(\\d\\d?)\\.(\\d\\d)\\.(\\d\\d)", "$1:$2:$3"),
            new Rule("(?<=\\d{2},? )(\\d\\d?)\\.(\\d\\d)$", "$1:$2"));

    private Spellings() {}

    static String plain(String text) {
        String plain = text;
        for (Rule rule : RULES) {
            plain = rule.written.matcher(plain).replaceAll(rule.plain);
        }
        return plain.strip();
    }

    /** The number of a month, given in digits or by its name, or else 0. */
    static int month(String text) {
        for (Month month : Month.values()) {
            if (month.name().startsWith(text)) {
                return month.getValue();
            }
        }
        return Character.isDigit(text.charAt(0)) ? Integer.parseInt(text) : Foreign.MONTHS.getOrDefault(text, 0);
    }

    /** Apart, because the languages take a while to load. */
    private static final class Foreign {
        static final Map<String, Integer> MONTHS = new HashMap<>();

        static {
            for (String language : List.of("de", "es", "fr", "it", "nl", "pt")) {
                for (Month month : Month.values()) {
                    for (TextStyle style : List.of(TextStyle.FULL, TextStyle.SHORT)) {
                        String name = month.getDisplayName(style, Locale.forLanguageTag(language));
                        MONTHS.put(name.replace(".", "").toUpperCase(Locale.ROOT), month.getValue());
                    }
                }
            }
        }
    }
}
