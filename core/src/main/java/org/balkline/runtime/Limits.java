package org.balkline.runtime;

import java.util.Locale;
import org.balkline.InvalidInputException;

/** The stated limits. docs/limits.md lists them for users. */
public final class Limits {
    public static final int JOINED = 200_000_000;
    /** A tile holds at least two columns. */
    public static final int MOMENTS = 31;

    public static final int STAGES = 1_000;
    public static final int PHASES = 10_000;
    public static final int SERVERS = 1_000_000;
    /** The coefficient of variation of a level of demand. */
    public static final double LEVEL_CV = 3;

    public static final int PERIODS = 20_000;
    public static final int TIMES = 100_001;
    public static final int SAMPLE_PATHS = 1_000_000;
    public static final int THREADS = 4_096;
    public static final double TIGHTEST_TOLERANCE = 1e-13;
    public static final double LOOSEST_TOLERANCE = 0.1;
    /** Times and rates between these leave room for their products in a double. */
    public static final double SMALLEST = 1e-100;

    public static final double LARGEST = 1e100;

    /** Expected arrivals, joined or not. */
    public static final double ARRIVALS = 1e13;
    /** Pairs of queue length and phase. */
    public static final int ROWS = 2_000_000;

    public static final double STEPS = 1e9;
    /** Rows times steps, in one pass of the guide. It takes no steps where a period has settled. */
    public static final double GUIDE_UPDATES = 2e11;

    public static final double UPDATES = 1e14;
    /** For the guide on every state, which K in a valley between two kinds of day needs. */
    public static final double LAYERED_ROWS = 2e5;

    public static final double LAYERED_UPDATES = 1e10;

    /** Entries changed in one sparse factorization of the saddle engine. Past this it keeps to the series. */
    public static final double FACTOR_WORK = 2e6;

    public static final double RULE_VALUES = 3e8;
    /** Steps over all the attempts at sample paths. */
    public static final double SAMPLED_STEPS = 5e11;

    private Limits() {}

    public static void check(String parameter, String what, double needed, double limit) {
        check(parameter, what, needed, limit, "");
    }

    /** The advice says what to change. */
    public static void check(String parameter, String what, double needed, double limit, String advice) {
        if (!(needed <= limit)) {
            throw new InvalidInputException(
                    parameter,
                    "this needs about " + rough(needed) + " " + what + ", past the limit of " + rough(limit)
                            + (advice.isEmpty() ? "" : "; " + advice));
        }
    }

    public static String rough(double value) {
        return String.format(Locale.ROOT, "%.1e", value)
                .replaceAll("e\\+?(-?)0?", "e$1")
                .replace(".0e", "e");
    }
}
