package org.balkline;

import java.util.stream.IntStream;
import org.balkline.day.Staffed;
import org.balkline.runtime.Limits;

/**
 * Identical servers with phase-type service. The phase is the count of busy servers in each stage, ranked so that
 * with one busy server it is that server's stage, as in the paper's appendix.
 *
 * @param patience infinite if nobody reneges
 */
record Servers(PhaseType service, int count, double patience) implements Staffed {
    @Override
    public int phases(int inSystem) {
        double phases = arrangements(Math.min(inSystem, count), service.stages());
        if (phases > Limits.PHASES) {
            throw new InvalidInputException(
                    "servers",
                    count + " servers with " + service.stages() + " service stages need more than the limit of "
                            + Limits.PHASES + " phases; use fewer stages (a cv nearer 1)");
        }
        return (int) phases;
    }

    @Override
    public double[] initial() {
        return new double[] {1};
    }

    @Override
    public void transitions(int inSystem, int phase, Transitions out) {
        int[] busy = unrank(Math.min(inSystem, count), phase);
        for (int from = 0; from < busy.length; from++) {
            int here = busy[from];
            if (here == 0) {
                continue;
            }
            double finish = here * service.exitRate(from);
            busy[from]--;
            if (inSystem <= count && finish > 0) {
                out.add(1, rank(busy), finish);
            }
            for (int to = 0; to < busy.length; to++) {
                busy[to]++;
                if (to != from && service.rate(from, to) > 0) {
                    out.add(0, rank(busy), here * service.rate(from, to));
                }
                if (inSystem > count && finish * service.start(to) > 0) {
                    out.add(1, rank(busy), finish * service.start(to));
                }
                busy[to]--;
            }
            busy[from]++;
        }
        if (reneging(inSystem) > 0) {
            out.renege(phase, reneging(inSystem));
        }
    }

    private double reneging(int inSystem) {
        return Math.max(inSystem - count, 0) / patience;
    }

    @Override
    public Servers withServers(int servers) {
        return new Servers(service, servers, patience);
    }

    @Override
    public double unevenness() {
        double slowest = IntStream.range(0, service.stages())
                .mapToDouble(stage -> -service.rate(stage, stage))
                .min()
                .orElseThrow();
        return Math.max((1 + 1 / (service.mean() * slowest)) / 2, 1);
    }

    @Override
    public double meanDepartureRate(int inSystem) {
        return Math.min(inSystem, count) / service.mean() + reneging(inSystem);
    }

    @Override
    public double leastDepartureRate(int inSystem) {
        double slowest = IntStream.range(0, service.stages())
                .mapToDouble(service::exitRate)
                .min()
                .orElseThrow();
        return Math.min(inSystem, count) * slowest + reneging(inSystem);
    }

    @Override
    public boolean sharesPhasesWith(ServiceMechanism other) {
        return service.stages() == 1 || ((Servers) other).count == count;
    }

    @Override
    public void handOver(ServiceMechanism next, int inSystem, int phase, Outcomes out) {
        int[] busy = unrank(Math.min(inSystem, count), phase);
        int change = Math.min(inSystem, ((Servers) next).count) - Math.min(inSystem, count);
        new StaffChange(service, busy, (after, probability) -> out.add(rank(after), probability)).spread(change);
    }

    @Override
    public void join(int inSystem, int phase, Outcomes out) {
        if (inSystem >= count) {
            out.add(phase, 1);
            return;
        }
        int[] busy = unrank(inSystem, phase);
        for (int to = 0; to < busy.length; to++) {
            if (service.start(to) > 0) {
                busy[to]++;
                out.add(rank(busy), service.start(to));
                busy[to]--;
            }
        }
    }

    /** Orders the arrangements by falling count in the first stage, then in the second, and so on. */
    private static int rank(int[] busy) {
        int rank = 0;
        int later = 0;
        for (int stage = busy.length - 1; stage >= 0; stage--) {
            if (later > 0) {
                rank += (int) arrangements(later - 1, busy.length - stage);
            }
            later += busy[stage];
        }
        return rank;
    }

    private int[] unrank(int servers, int phase) {
        int[] busy = new int[service.stages()];
        int left = servers;
        int rank = phase;
        for (int stage = 0; stage < busy.length && left > 0; stage++) {
            int later = 0;
            while (later < left && arrangements(later, busy.length - stage) <= rank) {
                later++;
            }
            if (later > 0) {
                rank -= (int) arrangements(later - 1, busy.length - stage);
            }
            busy[stage] = left - later;
            left = later;
        }
        return busy;
    }

    /** The ways to spread servers over stages: C(servers + stages − 1, servers). */
    private static double arrangements(int servers, int stages) {
        double ways = 1;
        int larger = Math.max(servers, stages - 1);
        for (int i = 1; i <= Math.min(servers, stages - 1); i++) {
            ways = ways * (larger + i) / i;
        }
        return ways;
    }
}
