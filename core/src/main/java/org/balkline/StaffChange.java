package org.balkline;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.IntStream;

/**
 * Lists the ways in which a change of staff leaves the busy servers spread over the stages of service. Services that
 * start are multinomial over the stages, and those that are broken off are drawn without replacement.
 *
 * @param busy the number in each stage, which changes during the listing and is then restored
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record StaffChange(PhaseType service, int[] busy, ObjDoubleConsumer<int[]> out) {
    /** Starts this many services, or breaks them off if it is negative. */
    void spread(int change) {
        spread(0, Math.abs(change), Integer.signum(change), 1);
    }

    private void spread(int stage, int left, int sign, double probability) {
        if (left == 0) {
            out.accept(busy, probability);
            return;
        }
        double[] here = sign > 0 ? starting(stage, left) : brokenOff(stage, left);
        for (int taken = 0; taken < here.length; taken++) {
            if (probability * here[taken] > 0) {
                busy[stage] += sign * taken;
                spread(stage + 1, left - taken, sign, probability * here[taken]);
                busy[stage] -= sign * taken;
            }
        }
    }

    /** The binomial law of those who start in a stage, of some who start in it or later. */
    private double[] starting(int stage, int left) {
        double own = service.start(stage);
        double later = IntStream.range(stage + 1, busy.length)
                .mapToDouble(service::start)
                .sum();
        return law(later > 0 ? 0 : left, own > 0 ? left : 0, n -> (left - n) * own / ((n + 1) * later));
    }

    /** The hypergeometric law of those broken off in a stage. */
    private double[] brokenOff(int stage, int left) {
        int own = busy[stage];
        int later = Arrays.stream(busy, stage + 1, busy.length).sum();
        return law(
                Math.max(left - later, 0),
                Math.min(left, own),
                n -> (double) (own - n) * (left - n) / ((n + 1.0) * (later - left + n + 1)));
    }

    /** A law from the falling ratios Pr[n + 1]/Pr[n]. It recurs outward from the mode, so nothing overflows. */
    private static double[] law(int least, int most, IntToDoubleFunction ratio) {
        int mode = least;
        while (mode < most && ratio.applyAsDouble(mode) > 1) {
            mode++;
        }
        double[] law = new double[most + 1];
        law[mode] = 1;
        for (int n = mode; n < most; n++) {
            law[n + 1] = law[n] * ratio.applyAsDouble(n);
        }
        for (int n = mode; n > least; n--) {
            law[n - 1] = law[n] / ratio.applyAsDouble(n - 1);
        }
        double total = Arrays.stream(law).sum();
        Arrays.setAll(law, n -> law[n] / total);
        return law;
    }
}
