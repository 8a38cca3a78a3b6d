package org.balkline.cli.report.page;

import java.util.Locale;
import org.balkline.scenario.text.Numbers;

/** Numbers as a reader wants them in a sentence. */
public final class Words {
    private Words() {}

    public static String count(long count) {
        return String.format(Locale.ROOT, "%,d", count);
    }

    /** A mean count: whole from 10 up, and otherwise to two digits. */
    public static String amount(double mean) {
        return mean >= 10 ? count(Math.round(mean)) : mean < 0.0005 ? "0" : Numbers.significant(mean, 2);
    }

    /** An amount of money, whole from 100 up. A currency of one sign goes before it, and a code after. */
    public static String money(double amount, String currency) {
        String digits =
                amount >= 100 || amount == Math.rint(amount) ? count(Math.round(amount)) : Numbers.fixed(amount, 2);
        return currency.length() <= 1 ? currency + digits : digits + " " + currency;
    }

    /** A share, never rounded to all or nothing unless it is within a millionth of it. */
    public static String percent(double share) {
        if (share < 1e-6 || share > 1 - 1e-6) {
            return share < 0.5 ? "0%" : "100%";
        }
        return share > 0.99 ? "over 99%" : Numbers.significant(100 * share, 2) + "%";
    }
}
