package org.balkline.history;

import java.util.Optional;
import java.util.function.IntFunction;
import org.balkline.Warning;
import org.balkline.history.Refits.Change;
import org.balkline.history.Refits.Refit;

/**
 * The rivals with other staff or another service time. Servers who are nearly full even out their counts, and cannot pass
 * a ceiling, so the counts say roughly how many they could have served. Each rival is a refit. It starts with the
 * sensitivity's changes, and doubles a change for as long as that helps.
 */
final class CapacityCheck implements ModelCheck {
    /** The largest is 8 servers, or a factor of about 2 on the service time. */
    private static final int LARGEST_STEP = 8;

    /** A change in the log-likelihood that is no evidence either way. */
    private static final double FLAT = 1;

    private final Refits refits;
    private final double servers;
    private Optional<Finding> best = Optional.empty();

    /** {@code servers} is the stated staff's mean, or NaN if that cannot be varied. */
    CapacityCheck(Refits refits, double servers) {
        this.refits = refits;
        this.servers = servers;
    }

    @Override
    public Optional<Finding> run() {
        if (!Double.isNaN(servers)) {
            // Far too many servers are never full, and then a few fewer explain the counts no better.
            follow(step -> Change.staff(-step), Math.min(LARGEST_STEP, 2 * (servers - 1)), -FLAT);
            follow(Change::staff, LARGEST_STEP, FLAT);
            follow(step -> Change.scaling(Input.SERVICE_MEAN, Math.pow(1.1, step)), LARGEST_STEP, FLAT);
            follow(step -> Change.scaling(Input.SERVICE_MEAN, Math.pow(0.9, step)), LARGEST_STEP, FLAT);
        }
        return best;
    }

    /** Goes on while each step gains at least {@code needed} over the one before. */
    private void follow(IntFunction<Change> changes, double largest, double needed) {
        double before = 0;
        for (int step = 1; step == 1 ? largest > 0 : step <= largest; step *= 2) {
            Change change = changes.apply(step);
            Refit refit = refits.refit(change);
            double strength = Math.sqrt(2 * refit.gain());
            if (strength > best.map(Finding::strength).orElse(0.0)) {
                best = Optional.of(new Finding(strength, warning(change)));
            }
            if (!(refit.gain() > before + needed)) {
                return;
            }
            before = refit.gain();
        }
    }

    private static Warning warning(Change change) {
        return new Warning(
                Warning.Kind.WRONG_CAPACITY,
                "the stated staff and service can hardly have made these counts, which are far likelier with "
                        + change.words()
                        + ", so the true loss may be far "
                        + (change.servers() < 0 || change.factor() > 1 ? "higher; " : "lower; ")
                        + Input.SERVERS.howToSettle + ", and " + Input.SERVICE_MEAN.howToSettle);
    }
}
