package org.balkline.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import org.balkline.Complex;
import org.balkline.Engine;
import org.balkline.day.Tally;
import org.balkline.engine.Lanes;
import org.balkline.inference.Inference;
import org.balkline.inference.Marginal;
import org.balkline.inference.Posterior;
import org.balkline.inference.Question;
import org.balkline.runtime.Progress;

/** A tally's generating function at the points that each time asks for. One sweep of a point serves all the times. */
final class GeneratingValues {
    /** Points per sweep of the count window, whose tiles hold them all and should fit in cache. */
    private static final int FEW_POINTS = 8;

    /** The other engines take points one by one, but sweep the probability again for each batch. */
    private static final int MANY_POINTS = 64;

    private record Place(int output, Complex point) {}

    /** A point, and the times that wait for its value. */
    private record Wanted(Complex point, NavigableSet<Integer> outputs) {}

    private final Inference inference;
    private final double[] times;
    private final double share;
    private final Map<Place, Complex> values = new HashMap<>();
    private final Map<Complex, Wanted> wanted = new LinkedHashMap<>();
    private int batch = FEW_POINTS;

    /** Each value will be within about twice this share of the truth. */
    GeneratingValues(Question question, Tally tally, double share) {
        this.share = share;
        times = question.outline.times;
        inference = question.inference(lanes(tally, List.of(new Complex(1, 0))), share);
    }

    private static Lanes lanes(Tally tally, List<Complex> points) {
        return Lanes.generatingFunction(tally, points, Lanes.CountDetail.NONE);
    }

    void ask(int output, Complex point) {
        if (!values.containsKey(new Place(output, point))) {
            wanted.computeIfAbsent(point, unused -> new Wanted(point, new TreeSet<>()))
                    .outputs()
                    .add(output);
        }
    }

    /** A value that was asked for before the last {@link #compute}. */
    Complex get(int output, Complex point) {
        return Objects.requireNonNull(values.get(new Place(output, point)));
    }

    /** Must come between the points of one tally and those of another. */
    void forget() {
        values.clear();
    }

    /** Sweeps each point as far as the last time that asked for it. */
    void compute(Tally tally, Progress progress) {
        List<Wanted> queue = new ArrayList<>(wanted.values());
        wanted.clear();
        queue.sort(Comparator.comparingDouble(this::length).reversed());
        double all = queue.stream().mapToDouble(this::length).sum();
        double swept = 0;
        for (int done = 0; done < queue.size(); ) {
            List<Wanted> some = queue.subList(done, Math.min(done + batch, queue.size()));
            Lanes lanes = lanes(tally, some.stream().map(Wanted::point).toList());
            double length = some.stream().mapToDouble(this::length).sum();
            inference.checkWork(lanes, (all - swept) / some.size());
            run(lanes, some, progress.part(swept / all, (swept + length) / all));
            swept += length;
            done += some.size();
        }
    }

    /** The share of the day that a point must be swept through. */
    private double length(Wanted point) {
        return times[point.outputs().last()] / times[times.length - 1];
    }

    private void run(Lanes lanes, List<Wanted> some, Progress progress) {
        int last = some.stream().mapToInt(point -> point.outputs().last()).max().orElseThrow();
        Posterior posterior = inference.run(List.of(lanes), share, last, null, progress);
        batch = posterior.account().engine() == Engine.COUNTS ? FEW_POINTS : MANY_POINTS;
        for (int j = 0; j < some.size(); j++) {
            for (int output : some.get(j).outputs()) {
                Marginal law = posterior.at(output).get(0);
                values.put(
                        new Place(output, some.get(j).point()), new Complex(law.lane(2 * j + 1), law.lane(2 * j + 2)));
            }
        }
    }
}
