package org.balkline.cli;

import org.balkline.Solution;
import org.balkline.Solver;
import org.balkline.cli.scenario.Scenario;

/** The solve that a scenario asks for. */
public final class Solves {
    private Solves() {}

    /** Solves given K, or without the condition if the scenario has no {@code joined}. */
    public static Solution of(Scenario scenario, Solver configured) {
        return scenario.joined().isPresent()
                ? configured.givenJoined(scenario.queue(), scenario.joined().getAsInt())
                : configured.unconditioned(scenario.queue());
    }
}
