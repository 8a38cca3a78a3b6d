package org.balkline.plan.forecast;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.balkline.BalkingQueue;
import org.balkline.Period;
import org.balkline.PhaseType;

/**
 * The customers of one day, from opening to closing.
 *
 * @param spells at least one, with no gap between them
 * @param service the shape of a service time, whose mean is each spell's own
 * @param lineAtOpening the customers present at opening
 * @param dayCv of the factor that multiplies the whole day's demand
 * @param intervalCv of each interval's own further factor
 */
public record DayDemand(
        List<Spell> spells, PhaseType service, int lineAtOpening, int secondsInUnit, double dayCv, double intervalCv) {
    /** The largest that a queue can have. */
    private static final double LARGEST_CV = 3;

    public DayDemand {
        spells = List.copyOf(spells);
        dayCv = Math.min(dayCv, LARGEST_CV);
        intervalCv = Math.min(intervalCv, LARGEST_CV);
    }

    /** A queue that opens at a second of the day. {@code intervalAt} numbers the interval that holds a second. */
    static DayDemand of(BalkingQueue queue, int opens, int secondsInUnit, IntUnaryOperator intervalAt) {
        List<Spell> spells = new ArrayList<>();
        int from = opens;
        for (int period = 0; period < queue.periodCount(); period++) {
            int until = opens + (int) Math.round(queue.periodEnd(period) * secondsInUnit);
            if (until > from) {
                spells.add(new Spell(
                        from,
                        until,
                        intervalAt.applyAsInt(from),
                        queue.arrivalRate(period),
                        queue.servers(period),
                        queue.service(period).orElseThrow().mean(),
                        queue.patience(period),
                        queue.joinRule(period)));
                from = until;
            }
        }
        return new DayDemand(
                spells,
                queue.service(0).orElseThrow(),
                queue.initialInSystem(),
                secondsInUnit,
                queue.demandCv(),
                queue.intervalCv());
    }

    public int opens() {
        return spells.get(0).from();
    }

    public int closes() {
        return spells.get(spells.size() - 1).until();
    }

    /** The spell that holds a second, or the nearest one. */
    public Spell at(int second) {
        return spells.stream()
                .filter(spell -> spell.until() > second)
                .findFirst()
                .orElse(spells.get(spells.size() - 1));
    }

    /** The mean number who come in a spell. */
    public double arrivals(Spell spell) {
        return spell.rate() * spell.seconds() / secondsInUnit;
    }

    /** The mean number who come in the day. */
    public double arrivals() {
        return spells.stream().mapToDouble(this::arrivals).sum();
    }

    public double peakLoad() {
        return spells.stream().mapToDouble(Spell::load).max().orElseThrow();
    }

    /** The standard deviation of the number in service at a load, if everyone were served at once. */
    public double spread(double load) {
        return Math.sqrt(load + Math.pow(load * Math.hypot(dayCv, intervalCv), 2));
    }

    /** The number who come in a spell. */
    public CountRange range(Spell spell) {
        return range(new double[] {arrivals(spell)});
    }

    /** The number who come in the day. */
    public CountRange range() {
        double[] means = new double[spells.get(spells.size() - 1).interval() + 1];
        spells.forEach(spell -> means[spell.interval()] += arrivals(spell));
        return range(means);
    }

    private CountRange range(double[] meansByInterval) {
        double mean = 0;
        double squares = 0;
        for (double part : meansByInterval) {
            mean += part;
            squares += part * part;
        }
        double ofDays = dayCv * dayCv;
        return CountRange.of(mean, ofDays * mean * mean + (1 + ofDays) * intervalCv * intervalCv * squares);
    }

    /**
     * The day if its level is known to be at a quantile of its law, by Wilson and Hilferty's rule for a gamma variable.
     *
     * @param score that quantile of the standard normal law
     */
    public DayDemand atLevel(double score) {
        double level = Math.pow(Math.max(1 - dayCv * dayCv / 9 + score * dayCv / 3, 0.1), 3);
        return withEach(spell -> spell.withRate(level * spell.rate())).withCvs(0, intervalCv);
    }

    /** These spells, with the arrivals and the speed of service that another day had in them. */
    public DayDemand asOn(DayDemand other) {
        return withEach(spell -> {
                    double rate = other.spells.stream()
                            .mapToDouble(then -> then.rate()
                                    * Math.max(
                                            Math.min(then.until(), spell.until()) - Math.max(then.from(), spell.from()),
                                            0))
                            .sum();
                    return spell.withRate(spell.isOpen() ? Math.max(rate / spell.seconds(), Spell.NOBODY) : 0)
                            .withStaff(spell.servers(), other.at(spell.from()).serviceMean());
                })
                .withCvs(other.dayCv, other.intervalCv);
    }

    /** The same day, with a spell ending at each of these seconds too. */
    public DayDemand cutAt(NavigableSet<Integer> seconds) {
        List<Spell> finer = new ArrayList<>();
        for (Spell spell : spells) {
            int from = spell.from();
            for (int cut : seconds.subSet(spell.from(), false, spell.until(), false)) {
                finer.add(spell.between(from, cut));
                from = cut;
            }
            finer.add(spell.between(from, spell.until()));
        }
        return withSpells(finer);
    }

    /** The part of the day between two seconds, without closed spells at its ends. Some of it must be open. */
    DayDemand within(int from, int until) {
        List<Spell> kept = spells.stream()
                .filter(spell -> spell.until() > from && spell.from() < until)
                .map(spell -> spell.between(Math.max(spell.from(), from), Math.min(spell.until(), until)))
                .toList();
        int[] open = IntStream.range(0, kept.size())
                .filter(i -> kept.get(i).isOpen())
                .toArray();
        return withSpells(kept.subList(open[0], open[open.length - 1] + 1));
    }

    boolean isOpenWithin(int from, int until) {
        return spells.stream().anyMatch(spell -> spell.isOpen() && spell.until() > from && spell.from() < until);
    }

    DayDemand withEach(UnaryOperator<Spell> change) {
        return withSpells(spells.stream().map(change).toList());
    }

    public DayDemand withService(PhaseType shape) {
        return new DayDemand(spells, shape, lineAtOpening, secondsInUnit, dayCv, intervalCv);
    }

    DayDemand withCvs(double ofDays, double ofIntervals) {
        return new DayDemand(spells, service, lineAtOpening, secondsInUnit, ofDays, ofIntervals);
    }

    private DayDemand withSpells(List<Spell> others) {
        return new DayDemand(others, service, lineAtOpening, secondsInUnit, dayCv, intervalCv);
    }

    /** The day as a queue, with a period for each spell. */
    public BalkingQueue queue() {
        BalkingQueue.Builder builder = BalkingQueue.builder()
                .service(service)
                .initialInSystem(lineAtOpening)
                .demandCv(dayCv)
                .intervalCv(intervalCv);
        for (Spell spell : spells) {
            builder.period(Period.until(time(spell.until()))
                    .arrivalRate(spell.rate())
                    .servers(spell.servers())
                    .serviceMean(spell.serviceMean())
                    .patience(spell.patience())
                    .joinProbability(spell.rule()));
        }
        return builder.build();
    }

    /** The times of the {@link #queue} at which an interval ends. */
    public double[] intervalEnds() {
        return IntStream.range(0, spells.size())
                .filter(i -> i == spells.size() - 1
                        || spells.get(i + 1).interval() != spells.get(i).interval())
                .mapToDouble(i -> time(spells.get(i).until()))
                .toArray();
    }

    private double time(int second) {
        return (double) (second - opens()) / secondsInUnit;
    }
}
