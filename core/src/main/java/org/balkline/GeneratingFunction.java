package org.balkline;

import java.util.Objects;
import org.balkline.engine.JointStates;
import org.balkline.inference.Marginal;

/** The generating function π*(z, t | K) of the number who balked, at one z and one time (Theorem 3). Immutable. */
public final class GeneratingFunction {
    private final Marginal law;
    private final JointStates states;

    GeneratingFunction(Marginal law) {
        this.law = law;
        states = Objects.requireNonNull(law.states());
        states.hold();
    }

    /** {@return t} */
    public double time() {
        return law.time();
    }

    /** {@return E[z^B], the sum over all states, where B is the number who balked} */
    public Complex total() {
        return new Complex(law.lane(1), law.lane(2));
    }

    /**
     * {@return the value for one state, or 0 for a state that was dropped or does not exist}
     *
     * @param joined k
     * @param inSystem ℓ
     * @param phase s
     */
    public Complex get(int joined, int inSystem, int phase) {
        return new Complex(states.get(1, joined, inSystem, phase), states.get(2, joined, inSystem, phase));
    }
}
