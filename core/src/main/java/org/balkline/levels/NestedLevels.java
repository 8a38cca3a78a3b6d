package org.balkline.levels;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The sum over an interval's level within the sum over the day's. Only their product acts on the queue, so all levels of
 * the day share one grid of products, and the work grows with the sum of the two rules' sizes and not their product.
 */
public final class NestedLevels {
    /**
     * One product of the two levels.
     *
     * @param days the numbers of the day's levels at which it matters
     * @param chances its probability given each of those
     * @param weight its probability in all
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Product(double level, int[] days, double[] chances, double weight) {
        /** Its share of the customers, who are more often there when demand is high. */
        public double ofArrivals() {
            return level * weight;
        }
    }

    private NestedLevels() {}

    /** A rule for any mean over an interval that expects some arrivals, and has a level of its own with this cv. */
    public static List<Product> of(
            List<LevelPrior.Node> days, double dayCv, double cv, double arrivals, double tolerance) {
        List<Product> products = new ArrayList<>();
        // The interval's level adds this much to the variance of its arrivals.
        if (Math.pow(cv * arrivals * LevelPrior.highest(dayCv), 2) < tolerance) {
            for (LevelPrior.Node day : days) {
                products.add(new Product(day.level(), new int[] {products.size()}, new double[] {1}, day.weight()));
            }
            return products;
        }
        // The more arrivals there are, the finer the grid must be, so it is laid for a busy day.
        LevelPrior prior = new LevelPrior(cv, arrivals * (1 + 3 * dayCv));
        double step = prior.safeStep(prior.nodes(Math.min(cv / 2, LevelPrior.COARSEST), tolerance), tolerance / 2, 1);
        // All levels below this node bring as good as no arrivals, and it stands for them.
        long lowest = (long) Math.floor(Math.log(tolerance / (16 * Math.max(arrivals, 1))) / step);
        Map<Long, Map<Integer, Double>> grid = new TreeMap<>();
        for (int number = 0; number < days.size(); number++) {
            int day = number;
            LevelPrior.Node node = days.get(day);
            double tail = tolerance / (4 * days.size() * node.weight() * Math.max(node.level(), 1));
            chances(prior, step, Math.log(node.level()), Math.min(tail, 0.01))
                    .forEach((index, chance) -> grid.computeIfAbsent(Math.max(index, lowest), unused -> new TreeMap<>())
                            .merge(day, chance, Double::sum));
        }
        grid.forEach((index, byDay) -> products.add(new Product(
                Math.exp(index * step),
                byDay.keySet().stream().mapToInt(day -> day).toArray(),
                byDay.values().stream().mapToDouble(chance -> chance).toArray(),
                byDay.entrySet().stream()
                        .mapToDouble(entry -> days.get(entry.getKey()).weight() * entry.getValue())
                        .sum())));
        return products;
    }

    /** The trapezoid rule on the multiples of a step, for the logarithm of the product at one level of the day. */
    private static Map<Long, Double> chances(LevelPrior prior, double step, double logDay, double tail) {
        Map<Long, Double> chances = new TreeMap<>();
        long middle = (long) Math.floor(logDay / step);
        for (int direction : new int[] {-1, 1}) {
            double beyond = 1;
            for (long index = middle + Math.max(direction, 0); beyond > tail; index += direction) {
                double own = index * step - logDay;
                double chance = step * Math.exp(prior.logDensity(own));
                chances.put(index, chance);
                // The density is log-concave, so it falls at least as fast as it does here.
                beyond = chance
                        * Math.max(Math.exp(own), 1)
                        / Math.expm1(step * prior.shape * Math.abs(Math.expm1(own)));
            }
        }
        double total = chances.values().stream().mapToDouble(chance -> chance).sum();
        chances.replaceAll((index, chance) -> chance / total);
        return chances;
    }
}
