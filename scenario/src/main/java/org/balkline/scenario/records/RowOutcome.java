package org.balkline.scenario.records;

import java.util.regex.Pattern;
import org.balkline.scenario.text.Names;

/** What the words in a column of outcomes mean. Each pattern is matched against a folded cell, and the first one counts. */
enum RowOutcome {
    SERVED("(call)?(answer(ed)?|agent|completed?(agent|caller)?|served|handled|connect(ed)?|normal(clearing)?|ok"
            + "|success(ful)?|succeeded|done|finished|closed|resolved|seen|accepted|approved|captured|settled|paid"
            + "|fulfilled|delivered|collected|pickedup|partial(ly)?refund(ed)?|angenommen|beantwortet)(by.*)?"),
    /** Kinds of sale or call. Beside them, another word is most often one more kind. */
    USUAL(
            "sales?|sold|purchase|payment|charge|cash|card|credit(card)?|debit(card)?|inbound|incoming|in|verkauf|vente|venta"),
    /** They joined the line, and left it unserved. */
    ABANDONED(
            "(call(er)?|customer)?(hang(up)?|hungup|gaveup|(short)?abandon.*|noanswer|notanswered|unanswered|missed|lost"
                    + "|dropped|timeout|timedout|exitwithtimeout|voicemail|noshow|left|lwbs|leftwithout.*|walk(ed)?out|reneged"
                    + "|notserved|unserved|verpasst|aufgelegt)(call|inqueue)?"),
    /** These mean no customer in a column of outcomes, and may do so in any other. */
    VOID("(post)?(void(ed)?|refund(ed)?|nosale|test(ing)?|training|storno|storniert|cancell?ed|busy|failed|declined"
            + "|revers(al|ed)|deleted|balked|outbound|outgoing|remboursement|annul[ée]e?|anulad[oa])"
            + "(sale|transaction|order|call|mode|by.*)?"),
    /** These mean no customer in a column of outcomes, and nothing elsewhere. */
    OTHER(
            "return(ed)?|cancell?(ation)?|congestion|blocked|rejected|failure|error|phantom|internal|paidin|paidout|payout"
                    + "|cashdrop|float|chargeback|retoure|devoluci[oó]n"),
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
