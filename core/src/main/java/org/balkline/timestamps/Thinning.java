package org.balkline.timestamps;

import java.util.List;
import org.balkline.optimizer.FittedValue;

/** The share of the arrivals in each state who come to be served, as a function of a few parameters. */
interface Thinning {
    /** Keeps everyone in a single state. */
    Thinning NONE = fixed(new double[] {1});

    /** A parameter with a normal prior. */
    record Prior(FittedValue parameter, double mean, double deviation) {}

    List<Prior> priors();

    double[] kept(double[] values);

    static Thinning fixed(double[] kept) {
        return new Thinning() {
            @Override
            public List<Prior> priors() {
                return List.of();
            }

            @Override
            public double[] kept(double[] values) {
                return kept;
            }
        };
    }
}
