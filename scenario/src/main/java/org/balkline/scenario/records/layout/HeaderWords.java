package org.balkline.scenario.records.layout;

import java.util.regex.Pattern;
import org.balkline.scenario.text.Names;
import org.balkline.scenario.yaml.Keys;

/** What people call the columns of their records. Each pattern is matched against a folded header. */
public enum HeaderWords {
    DATE("(business|sales?|order|call|transaction|trading)?(date|day)|datum|fecha|data"),
    TIME("(transaction|sales?|order|call)?(date)?time(stamp)?|createdat|epoch|unixtime|uhrzeit|zeit|heure|hora|ora"),
    START("(interval|period|call)?(start(ed)?|from|begin)(time|at)?|interval|period|slot|timeslot"),
    HOUR("hours?|hourofday|hr|stunde|heure|hora|ora"),
    END("(interval|period|call)?(end(ed)?|finish(ed)?|until|to)(time|at)?"),
    TICKET("(ticket|transaction|txn|receipt|order|invoice|bill|check|basket|bon)(id|no|nr|num|number|#)?|saleid"),
    TILL("(till|register|terminal|pos|lane|checkout|device|kasse|caisse)(id|no|nr|number|name|#)?"),
    SITE("(site|store|branch|shop|outlet|location)(id|no|nr|number|name|code|location)?"),
    STAFF("staff|agents|tills|cashiers|operators"),
    COUNT("(numberof|num|n|total)?(count|customers|transactions|tickets|receipts|orders|buyers|covers)(count|served)?"
            + "|(calls)?(answered|handled)(calls)?"),
    /** Those who came, whether or not they were served. */
    CAME(".*(offered|incoming|arriv|footfall|received).*"),
    /** Whole numbers that are no count of customers. */
    NO_COUNT("|index|unnamed.*|row.*|.*id|year|month|week.*|day.*|hour.*|.*(amount|price|money|revenue|value|cost"
            + "|sales|quantity|qty|items|abandon|hungup|lost|missed|aht|duration|time).*"),
    DURATION(".*(duration|talk|wait|aht|handl|hold|length|speed|wrap|servicemean|servicetime).*"),
    OUTCOME(
            ".*(outcome|status|result|disposition).*|(event|receipt|transaction)type|(is)?(abandoned|answered|served|joined|void(ed)?|refund(ed)?|cancell?ed)(\\(y/n\\))?");

    private final Pattern pattern;

    HeaderWords(String pattern) {
        this.pattern = Pattern.compile(pattern);
    }

    /** Whether a cell is likely to be in the header of a log. */
    public static boolean isKnown(String cell) {
        return Keys.HISTORY_COLUMNS.stream().anyMatch(role -> Names.fold(role).equals(Names.fold(cell)))
                || DATE.names(cell)
                || TIME.names(cell)
                || TICKET.names(cell)
                || COUNT.names(cell);
    }

    public boolean names(String header) {
        return pattern.matcher(Names.fold(header)).matches();
    }
}
