package org.balkline.timestamps;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.balkline.Learnt.Histogram;
import org.balkline.Learnt.Value;
import org.balkline.PhaseType;
import org.balkline.visits.VisitLog;

/** The recorded times of service and of wrap-up. */
final class ServiceTimes {
    /** A smaller cv needs over 25 stages, which would slow every later solve and hardly change it. */
    private static final double LEAST_CV = 0.2;

    private static final int BINS = 20;

    final double[] lengths;
    final Value mean;
    final Value cv;
    final Value wrapUp;

    /** The time for which a customer keeps a server: service and wrap-up together. */
    final PhaseType occupation;

    ServiceTimes(VisitLog log, double[] wrapUps) {
        lengths = log.days().stream()
                .flatMapToDouble(day -> IntStream.range(0, day.size()).mapToDouble(i -> day.end[i] - day.start[i]))
                .toArray();
        Mixture service = of(Arrays.stream(lengths));
        Mixture after = of(Arrays.stream(wrapUps));
        mean = meanOf(service, lengths.length);
        wrapUp = meanOf(after, wrapUps.length);
        double ratio = Math.sqrt(service.variance()) / service.mean();
        // The influence function of the cv gives its standard error, whatever the law is.
        Mixture influence = of(Arrays.stream(lengths).map(length -> {
            double gap = length / service.mean() - 1;
            return ratio > 0 ? gap * gap / (2 * ratio) - ratio * gap : 0;
        }));
        cv = new Mixture().add(1, ratio, influence.variance() / lengths.length).range(0, Double.POSITIVE_INFINITY);
        double both = service.mean() + after.mean();
        occupation = PhaseType.ofMeanAndCv(
                both, Math.max(Math.sqrt(service.variance() + after.variance()) / both, LEAST_CV));
    }

    private static Mixture of(DoubleStream values) {
        Mixture mixture = new Mixture();
        values.forEachOrdered(value -> mixture.add(1, value, 0));
        return mixture;
    }

    private static Value meanOf(Mixture sample, int size) {
        return new Mixture()
                .add(1, sample.mean(), sample.variance() / Math.max(size, 1))
                .range(0, Double.POSITIVE_INFINITY);
    }

    Histogram histogram(double tick) {
        return histogram(lengths, new double[0], tick);
    }

    /** In even bins of whole ticks, which hold 98% of the longer of the two samples. */
    static Histogram histogram(double[] recorded, double[] modelled, double tick) {
        double reach = Math.max(nearTop(recorded), nearTop(modelled));
        double width = tick * Math.max(Math.ceil(reach / BINS / tick), 1);
        List<Double> edges = IntStream.rangeClosed(0, BINS + 1)
                .mapToObj(i -> i <= BINS ? i * width : Double.POSITIVE_INFINITY)
                .toList();
        return new Histogram(edges, shares(recorded, width), shares(modelled, width));
    }

    private static double nearTop(double[] times) {
        double[] sorted = Arrays.stream(times).filter(time -> time > 0).sorted().toArray();
        return sorted.length == 0 ? 0 : sorted[(int) (0.98 * sorted.length)];
    }

    private static List<Double> shares(double[] times, double width) {
        double[] shares = new double[times.length == 0 ? 0 : BINS + 2];
        for (double time : times) {
            // A time of whole ticks that lies on an edge belongs below it, however it was rounded.
            shares[(int) Math.min(Math.ceil(time / width - 1e-4), BINS + 1)] += 1.0 / times.length;
        }
        return Arrays.stream(shares).boxed().toList();
    }
}
