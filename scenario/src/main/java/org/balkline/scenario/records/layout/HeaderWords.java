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
    /** Other words for a site, which are too loose to divide a log by. */
    PLACE("(restaurant|venue|cafe|bakery|office|clinic|hospital|pharmacy|station|facility|cent(re|er)|callcent(re|er)"
            + "|premises|place|city|town|region|address|unit|businessunit|filiale|standort|laden|magasin|boutique|tienda"
            + "|sucursal|negozio|loja|vestiging|winkel)(id|no|nr|number|name|code)?|(site|store|branch|shop|outlet).+"),
    /** What ties the rows of one customer together, besides a ticket. */
    VISIT(
            "(call|unique|linked|session|conversation|interaction|contact|chat|visit|encounter|case|segment|cart|sales?"
                    + "|ticket|transaction|trans|receipt|order|invoice|beleg|kassenbon)"
                    + "(id|uuid|guid|sid|key|ref|reference|no|nr|code|#)|ucid|ref|reference|session|conversation|interaction|belegnummer|bonnummer"),
    /** What may be the same for several customers, or for one who comes again. */
    CALLER(".*(caller|phone|customer|client|from|src|source|ani|cli|card|member|amount|price|total|duration).*"),
    ITEM("(line|menu)?(item|product|article|artikel|art[ií]culo|produit|produkt|sku|plu|dish|description)"
            + "(id|no|name|code|detail|description)?"),
    SERVER("(agent|server|operator|cashier|teller|clerk|employee|staff|staffmember|advis[eo]r|rep|csr|barista|counter"
            + "|desk|window|booth|charger|(answered|served|handled)by)(id|no|nr|number|name|code|#)?"),
    /** Whoever answered a call. */
    AGENT("(agent|(answered|handled)by)(id|name)?"),
    /** A date that stays the same past midnight. */
    TRADING_DATE(
            "(business|bus|trading|trade|shift|service|operating|fiscal|posting|gesch[äa]fts)(date|day|tag|datum)"),
    ARRIVAL(
            "(time)?(of)?(call|customer|patient)?(arriv(ed|al|e)|join(ed)?(queue|line)?|(en)?queued|enqueue|enter(ed)?(queue)?"
                    + "|entry|q(ueue)?(entry|start|enter(ed)?|in|join(ed)?)|check(ed)?in|(ticket)?(issued?|taken|printed)|offered"
                    + "|(order)?(ordered|placed|received)|ring(ing)?start|ankunft)(date)?(time|at|on)?(stamp)?"),
    /** The start of service, in words that cannot mean the start of a call. */
    ANSWER("(time)?(call|agent)?(answer(ed)?|connect(ed)?|called|pick(ed)?up|seen|accepted"
            + "|(ser|service|talk|prep)(start(ed)?|beg[ia]n)|start(of)?service)(date)?(time|at|on)?(stamp)?"),
    /** The end of service. */
    FINISH("(time)?(ser|service|talk|prep|call|order)?(end(ed)?|finish(ed)?|exit|stop(ped)?|hangup|hungup"
            + "|disconnect(ed)?|complet(ed?|ion)|closed?|done|left|depart(ed|ure)|released?|ready|bumped|check(ed)?out)"
            + "(ofservice)?(date)?(time|at|on)?(stamp)?"),
    WAIT("(time)?(in|to)?(wait(ing|ed)?|q|queue(d|ing)?|ring(ing)?|delay|answer)(wait)?(time|duration)?"
            + HeaderWords.UNIT),
    /** A length that is surely that of the service. */
    TALK("(talk(ing)?|ser|service|bill|prep|conversation)(time|duration|length)?" + HeaderWords.UNIT),
    LENGTH("(call)?(handl(e|ing)(time)?|duration|length|dauer)" + HeaderWords.UNIT),
    AMOUNT("(line|net|gross|grand|sub|unit|sales?|order|transaction)?(total|amount|price|sales|value|money|paid|revenue"
            + "|charge|takings|spend|sum|net|gross|qty|quantity|betrag|summe|umsatz|preis|menge|montant|prix|importe?o?|valor|bedrag)"
            + "(amount|price|paid|collected|sales|value)?(\\(.*\\)|\\p{Sc}|usd|eur|gbp)?"),
    /** A yes in such a column marks a row that is no sale. */
    VOIDED("(is|was)?(void(ed)?|refund(ed)?|return(ed)?|cancell?ed|test|training|deleted)(flag|mode)?(\\(y/n\\))?\\??"),
    ABANDONED("(is|was)?(abandon(ed)?|missed|hungup|unanswered|lost|noshow)(flag|call)?(\\(y/n\\))?\\??"),
    ANSWERED("(is|was)?(answered|served|handled|connected|completed)(flag)?(\\(y/n\\))?\\??"),
    /** Why a customer came, which may well be for a refund. */
    PURPOSE(".*(reason|topic|subject|skill|queue|category|purpose|enquiry|inquiry|wrap|service|department).*"),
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
            ".*(outcome|status|result|disposition|ergebnis|résultat|statut|estado|esito).*|(event|receipt|transaction)type|(is)?(abandoned|answered|served|joined|void(ed)?|refund(ed)?|cancell?ed)(\\(y/n\\))?");

    private static final String UNIT = "(in)?[(\\[]?(m?s|(milli)?sec(ond)?s?|m|min(ute)?s?|h|hours?)?[)\\]]?";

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
