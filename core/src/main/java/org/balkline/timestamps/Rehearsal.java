package org.balkline.timestamps;

import java.util.List;
import java.util.stream.DoubleStream;
import org.balkline.HistoryFit.Day;
import org.balkline.history.Simulation;

/** The waits that the fitted days give when they are simulated, to set beside the recorded ones. */
final class Rehearsal {
    /** A small log is played again until about this many have come, which gives a mean wait to a few percent. */
    private static final double ENOUGH = 20_000;

    private Rehearsal() {}

    /** The waits of those who were served. Services have the recorded shape, and the mean of the day's queue. */
    static double[] waits(List<Day> days, ServiceTimes services) {
        var simulation = new Simulation(
                random -> (services.lengths[random.nextInt(services.lengths.length)] + services.wrapUp.estimate())
                        / services.occupation.mean());
        DoubleStream.Builder waits = DoubleStream.builder();
        for (int round = 0; round < ENOUGH / services.lengths.length; round++) {
            days.forEach(day -> simulation.play(day, (joined, start, end) -> waits.add(start - joined)));
        }
        return waits.build().filter(wait -> !Double.isNaN(wait)).toArray();
    }
}
