package org.balkline.inference;

import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.Map;
import org.balkline.Engine;

/**
 * What an inference left out, and what is needed to turn that into an error bound.
 *
 * @param lostShare δ
 * @param estimated the estimated error of sums over levels of demand, of sums that cancel and of the saddle engine, on the scale max(1, value)
 * @param steps in one sweep of the day, for estimates of rounding
 * @param longest the longest queue that was followed
 * @param mostJoined the most joins that were possible
 * @param nearCap whether queues as long as {@code longest} mattered
 * @param stepsByEngine how much of the work each engine did
 */
public record Account(
        double lostShare,
        double estimated,
        double steps,
        double longest,
        double mostJoined,
        boolean nearCap,
        Map<Engine, Double> stepsByEngine) {
    static final Account EMPTY = new Account(0, 0, 0, 0, 0, false, Map.of());

    /** The engine that took the most steps. */
    public Engine engine() {
        return Arrays.stream(Engine.values())
                .max(Comparator.comparingDouble(engine -> stepsByEngine.getOrDefault(engine, 0.0)))
                .orElseThrow();
    }

    /** Whether no engine that only estimates its error had a part. */
    public boolean byWindowsAlone() {
        return !stepsByEngine.containsKey(Engine.SADDLE);
    }

    Account plus(double lost, double more) {
        return new Account(lostShare + lost, estimated + more, steps, longest, mostJoined, nearCap, stepsByEngine);
    }

    /** This account, if no more than so many can have joined. */
    Account joining(double most) {
        return new Account(lostShare, estimated, steps, longest, Math.min(mostJoined, most), nearCap, stepsByEngine);
    }

    /** The account of this span and the next together. */
    Account then(Account next) {
        return with(next, 1, steps + next.steps, mostJoined + next.mostJoined);
    }

    /** This account, with another added as one part of a mixture. */
    Account mixedWith(Account part, double weight) {
        return with(part, weight, steps + weight * part.steps, Math.max(mostJoined, part.mostJoined));
    }

    private Account with(Account other, double weight, double allSteps, double allJoined) {
        Map<Engine, Double> both = new EnumMap<>(Engine.class);
        both.putAll(stepsByEngine);
        other.stepsByEngine.forEach((engine, own) -> both.merge(engine, own, Double::sum));
        return new Account(
                lostShare + weight * other.lostShare,
                estimated + weight * other.estimated,
                allSteps,
                Math.max(longest, other.longest),
                allJoined,
                nearCap || other.nearCap,
                both);
    }
}
