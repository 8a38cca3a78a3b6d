package org.balkline.waits;

import java.util.Arrays;
import java.util.List;
import org.balkline.runtime.Progress;

/** The service level at given times. */
public final class ServiceCurve {
    private ServiceCurve() {}

    /** The times may be in any order. One at the very end of a period belongs to that period. */
    public static double[] at(Workday day, double[] times, Progress progress) {
        double[] rising = Arrays.stream(times).sorted().distinct().toArray();
        boolean alone = day.demands.size() == 1;
        List<double[]> curves = day.atEachDemand(
                (demand, checkStop) -> follow(day, demand, rising, checkStop, alone ? progress : Progress.silent()),
                progress);
        return Arrays.stream(times)
                .map(time -> {
                    int index = Arrays.binarySearch(rising, time);
                    return day.demands.stream()
                            .mapToDouble(demand -> demand.ofArrivals() * curves.get(demand.index())[index])
                            .sum();
                })
                .map(chance -> Math.min(chance, 1))
                .toArray();
    }

    private static double[] follow(
            Workday day, Workday.Demand demand, double[] times, Runnable checkStop, Progress progress) {
        int[] staff = day.ownStaff();
        double allowance = day.allowance(demand);
        double[] curve = new double[times.length];
        int period = 0;
        PeriodChain chain = day.chain(0, staff[0]);
        Mass state = chain.opening();
        double now = 0;
        for (int next = 0; next < times.length; ) {
            double end = day.queue.periodEnd(period);
            double until = Math.min(times[next], end);
            double rate = demand.factor() * day.queue.arrivalRate(period);
            double mayDrop = allowance * (until - now) / day.length(period);
            state = MassFlow.ofQueue(chain, rate, state, until - now, mayDrop, checkStop)
                    .end();
            now = until;
            if (times[next] <= end) {
                curve[next++] = new Newcomer(day, staff, period, allowance).inTime(state, now);
            } else {
                period++;
                PeriodChain following = day.chain(period, staff[period]);
                state = chain.handOver(state, following);
                chain = following;
            }
            progress.report(now / day.queue.horizon());
        }
        return curve;
    }
}
