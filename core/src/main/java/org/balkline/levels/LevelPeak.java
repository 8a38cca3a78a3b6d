package org.balkline.levels;

import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * Roughly where a level's law lies given the counts. A poor peak costs nodes, and no accuracy.
 *
 * @param logLevel the mode of the level's logarithm
 * @param spread its standard deviation
 */
public record LevelPeak(double logLevel, double spread) {
    private static final int ROUNDS = 30;

    /** Where nothing is known. */
    public static LevelPeak of(LevelPrior prior) {
        return new LevelPeak(0, prior.cv);
    }

    /** Fits parabolas to a rough log-likelihood of the level, with points far enough apart to outweigh its noise. */
    public static LevelPeak of(LevelPrior prior, DoubleUnaryOperator logLikelihood) {
        DoubleUnaryOperator log = u -> prior.logDensity(u) + logLikelihood.applyAsDouble(Math.exp(u));
        double at = 0;
        double spread = prior.finest(1);
        double reach = 1;
        for (int round = 0; round < ROUNDS; round++) {
            double apart = Math.min(3 * spread, 1);
            double below = log.applyAsDouble(at - apart);
            double above = log.applyAsDouble(at + apart);
            double bend = (2 * log.applyAsDouble(at) - below - above) / (apart * apart);
            double least = Math.exp(at) / (prior.cv * prior.cv);
            spread = Math.max(1 / Math.sqrt(Math.max(bend, least / 2)), prior.finest(Math.exp(at)));
            double move = (above - below) / (2 * apart) * spread * spread;
            if (round > 0 && Math.abs(move) > reach) {
                reach = Math.max(0.8 * reach, apart);
            }
            at += Math.max(Math.min(move, reach), -reach);
            if (Math.abs(move) <= Math.min(3 * spread, reach) && Math.min(spread, 1) <= apart) {
                break;
            }
        }
        return new LevelPeak(at, Math.min(spread, 3));
    }

    /** About how many times the mode a sum's highest level is. The upper tail can be far longer than a normal one. */
    public double reach(LevelPrior prior) {
        return Math.min(Math.exp(25 * spread), LevelPrior.highest(prior.cv) / Math.min(Math.exp(logLevel), 1));
    }

    /**
     * A step to try first: one that is safe, or if that is finer, half of one that would suit a normal law, so that
     * comparing with every other node can confirm it.
     */
    public double step(LevelPrior prior, double tolerance, int power) {
        double normal = 2 * Math.PI * spread / Math.sqrt(2 * Math.log(2 / tolerance));
        return Math.max(safeStep(prior, tolerance, power), Math.min(normal, LevelPrior.COARSEST) / 2);
    }

    /** A step that is safe if the level's law is like this peak. */
    public double safeStep(LevelPrior prior, double tolerance, int power) {
        List<LevelPrior.Node> like = new LevelPrior(spread, 0)
                .nodes(Math.min(spread, 1) / 2, tolerance).stream()
                        .map(node -> new LevelPrior.Node(node.level() * Math.exp(logLevel), node.weight()))
                        .toList();
        return prior.safeStep(like, tolerance / 2, power);
    }
}
