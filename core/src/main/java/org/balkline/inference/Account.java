package org.balkline.inference;

import org.balkline.Engine;

/**
 * What an inference left out, and what is needed to turn that into an error bound.
 *
 * @param lostShare δ
 * @param quadrature the estimated error of sums over levels of demand and of sums that cancel, on the scale max(1, value)
 * @param steps in one sweep of the day, for estimates of rounding
 * @param longest the longest queue that was followed
 * @param mostJoined the most joins that were possible
 * @param nearCap whether queues as long as {@code longest} mattered
 * @param frequencySteps the steps that the frequency window took, less those that the count window took
 */
public record Account(
        double lostShare,
        double quadrature,
        double steps,
        double longest,
        double mostJoined,
        boolean nearCap,
        double frequencySteps) {
    static final Account EMPTY = new Account(0, 0, 0, 0, 0, false, 0);

    public Engine engine() {
        return frequencySteps > 0 ? Engine.FREQUENCIES : Engine.COUNTS;
    }

    Account plus(double lost, double estimated) {
        return new Account(
                lostShare + lost, quadrature + estimated, steps, longest, mostJoined, nearCap, frequencySteps);
    }

    /** This account, if no more than so many can have joined. */
    Account joining(double most) {
        return new Account(lostShare, quadrature, steps, longest, Math.min(mostJoined, most), nearCap, frequencySteps);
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
        return new Account(
                lostShare + weight * other.lostShare,
                quadrature + weight * other.quadrature,
                allSteps,
                Math.max(longest, other.longest),
                allJoined,
                nearCap || other.nearCap,
                frequencySteps + other.frequencySteps);
    }
}
