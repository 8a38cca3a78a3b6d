package org.balkline.scenario.records;

import java.util.regex.Pattern;
import org.balkline.scenario.text.Names;

/** What the words in a column of outcomes mean. Each pattern is matched against a folded cell. */
enum RowOutcome {
    SERVED("(call)?(answer(ed)?|agent|completed?(agent|caller)?|served|handled|connect(ed)?|normal(clearing)?|ok"
            + "|success(ful)?|succeeded|done|finished|closed|resolved|seen|accepted|approved|captured|settled|paid"
            + "|fulfilled|delivered|collected|pickedup|sales?|sold|purchase|payment|charge|cash|card|credit(card)?"
            + "|debit(card)?|inbound|incoming|in|partial(ly)?refund(ed)?|verkauf|vente|venta|angenommen)(byagent)?"),
    /** They joined the line, and left it unserved. */
    ABANDONED("(call(er)?)?(hang(up)?|hungup|abandon(ed)?(inqueue)?|shortabandon(ed)?|noanswer|notanswered|unanswered"
            + "|missed|lost|dropped|timeout|timedout|exitwithtimeout|voicemail|noshow|left|lwbs|leftwithoutbeingseen"
            + "|walk(ed)?out|reneged|notserved|unserved|verpasst)(call)?"),
    /** These mean no customer wherever they stand. */
    VOID(
            "(post)?(void(ed)?|refund(ed)?|nosale|test(ing)?|training|storno|storniert)(sale|transaction|order|call|mode)?"),
    /** These do so in a column of outcomes. */
    OTHER("return(ed)?|cancell?(ed|ation)?|busy|congestion|blocked|rejected|failed|failure|declined|error|revers(al|ed)"
            + "|deleted|balked|phantom|outbound|outgoing|internal|paidin|paidout|payout|cashdrop|float|chargeback|retoure"
            + "|remboursement|annul[ée]e?|devoluci[oó]n|anulad[oa]"),
    UNKNOWN(".*");

    private final Pattern pattern;

    RowOutcome(String pattern) {
        this.pattern = Pattern.compile(pattern, Pattern.DOTALL);
    }

    static RowOutcome of(String cell) {
        String folded = Names.fold(cell).replace("*", "");
        for (RowOutcome outcome : values()) {
            if (outcome.pattern.matcher(folded).matches()) {
                return outcome;
            }
        }
        return UNKNOWN;
    }
}
