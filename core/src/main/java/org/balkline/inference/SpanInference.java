package org.balkline.inference;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.balkline.Engine;
import org.balkline.chain.Problem;
import org.balkline.engine.Lanes;
import org.balkline.engine.Law;
import org.balkline.engine.LawReader;
import org.balkline.engine.Sweeps;
import org.balkline.engine.WindowEngine;
import org.balkline.guide.SlabPlan;
import org.balkline.guide.TallyEstimate;
import org.balkline.guide.WorkLimits;
import org.balkline.paths.PathEvents;
import org.balkline.paths.PathSampler;
import org.balkline.runtime.Progress;
import org.jspecify.annotations.Nullable;

/** One problem, solved by the cheapest engine. */
public final class SpanInference implements Inference {
    /** One forward sweep, with the last of its laws in full. */
    record Carry(List<Marginal> laws, Law last, Sweeps.Result result) {}

    final Sweeps sweeps;
    private final double tolerance;

    public SpanInference(Sweeps sweeps, double tolerance) {
        this.sweeps = sweeps;
        this.tolerance = tolerance;
    }

    @Override
    public List<Estimate> estimates() {
        Problem problem = sweeps.problem;
        return sweeps.planner.plan().guide.stretches.stream()
                .filter(end -> end.output >= 0)
                .map(end -> new Estimate(
                        end.endTime,
                        problem.span.longest(),
                        tally -> new TallyEstimate(end.mean(tally), 0, problem.range(tally, end.endTime))))
                .toList();
    }

    @Override
    public void checkWork(Lanes lanes, double runs) {
        WorkLimits.checkSweeps(sweeps.problem, runs * sweeps.cheapest(lanes).cost(sweeps.planner.plan(), lanes), 0);
    }

    @Override
    public Posterior run(
            List<Lanes> tallies, double share, int lastOutput, @Nullable Listener listener, Progress progress) {
        List<List<Marginal>> marginals = new ArrayList<>();
        List<Sweeps.Result> results = new ArrayList<>();
        for (Lanes lanes : tallies) {
            Listener own = results.isEmpty() ? listener : null;
            Carry carry = carry(lanes, share, lastOutput, own, progress.nth(results.size(), tallies.size()));
            results.add(carry.result);
            marginals.add(carry.laws);
        }
        Sweeps.Result first = results.get(0);
        double lost =
                results.stream().mapToDouble(Sweeps.Result::lostShare).max().orElseThrow();
        double estimated =
                results.stream().mapToDouble(Sweeps.Result::estimated).max().orElseThrow();
        Account account = account(0, 0, first.engine());
        for (Sweeps.Result result : results) {
            account = account.mixedWith(account(0, 0, result.engine()), 0);
        }
        return new Posterior(marginals, evidence(first.logProbability()), account.plus(lost, estimated));
    }

    Carry carry(Lanes lanes, double share, int lastOutput, @Nullable Listener listener, Progress progress) {
        Marginal[] laws = new Marginal[lastOutput + 1];
        Law[] last = new Law[1];
        LawReader.Unordered keep = (output, law) -> {
            if (output > lastOutput) {
                return;
            }
            Marginal marginal = Marginal.of(law, lanes.range(sweeps.problem, law.time()));
            laws[output] = marginal.alone();
            if (output == lastOutput) {
                last[0] = law.alone();
            }
            if (listener != null) {
                listener.read(output, marginal);
            }
        };
        // A listener needs the times in order, so the engine must not see that this reader is Unordered.
        LawReader reader = listener == null ? keep : (output, law) -> keep.read(output, law);
        Sweeps.Result result = sweeps.run(lanes, share, lastOutput, reader, progress);
        return new Carry(List.of(laws), last[0], result);
    }

    Evidence evidence(double logProbability) {
        double variance = sweeps.planner.plan().guide.tilt.variance();
        return new Evidence(logProbability, -Math.log1p(2 * Math.PI * variance) / 2, 1, 0);
    }

    Account account(double lost, double estimated, WindowEngine engine) {
        SlabPlan plan = sweeps.planner.plan();
        Map<Engine, Double> steps = Map.of(engine.name(), plan.steps);
        return new Account(
                lost, estimated, plan.steps, plan.problem.span.longest(), plan.problem.mostJoined, isNearCap(), steps);
    }

    private boolean isNearCap() {
        SlabPlan plan = sweeps.planner.plan();
        int longest = plan.problem.span.longest();
        return plan.slabs.stream()
                .anyMatch(
                        slab -> plan.guide.chain.rows(slab.last.period).inSystem(slab.lo + slab.rows() - 1) == longest);
    }

    @Override
    public Guess guess(Progress progress) {
        return new Guess(sweeps.guessLogProbability(), isNearCap());
    }

    @Override
    public List<PathEvents> draw(int count, long seed, Progress progress) {
        // A rough backward sweep gives the share of attempts that will succeed.
        double accepted = sweeps.runBackward(Lanes.PROBABILITY, 0.1, progress.part(0, 0.05))
                .tilted();
        if (sweeps.planner.isValley(accepted) && sweeps.leaveValley()) {
            accepted = sweeps.planner.plan().guide.tilt.expectedProbability();
        }
        List<PathEvents> paths = new ArrayList<>();
        new PathSampler(sweeps.planner.plan().inParts(), tolerance, accepted)
                .draw(count, seed, paths::add, progress.part(0.05, 1));
        return paths;
    }
}
