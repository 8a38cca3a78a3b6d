package org.balkline.scenario.model;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Collectors;
import org.balkline.InvalidInputException;
import org.balkline.PhaseType;
import org.balkline.scenario.text.Numbers;
import org.balkline.scenario.time.Durations;
import org.balkline.scenario.time.Unit;
import org.balkline.scenario.yaml.InputValue;
import org.balkline.scenario.yaml.Keys;

/** The service time, with the YAML that gives it. */
record ServiceTime(PhaseType time, String yaml) {
    /** Reads {@code service}. If every period has its own mean, the mean here may be left out. */
    static ServiceTime read(InputValue service, boolean meanByPeriod, Optional<Unit> unit) {
        service.withKeys(Keys.SERVICE, "{mean: 1.5, cv: 1}");
        try {
            return service.get("initial").isPresent()
                            || service.get("generator").isPresent()
                    ? ofMatrix(service)
                    : ofMoments(service, meanByPeriod, unit);
        } catch (InvalidInputException e) {
            throw service.get(e.parameter().substring("service.".length()))
                    .orElse(service)
                    .bad(e.problem());
        }
    }

    private static ServiceTime ofMoments(InputValue service, boolean meanByPeriod, Optional<Unit> unit) {
        double mean = meanByPeriod && service.get("mean").isEmpty()
                ? 1
                : Durations.read(service.require("mean"), Optional.empty(), unit);
        double cv = service.get("cv").map(InputValue::number).orElse(1.0);
        return new ServiceTime(
                PhaseType.ofMeanAndCv(mean, cv), "{mean: " + Numbers.exact(mean) + ", cv: " + Numbers.exact(cv) + "}");
    }

    private static ServiceTime ofMatrix(InputValue service) {
        Optional<InputValue> moment = service.get("mean").or(() -> service.get("cv"));
        if (moment.isPresent()) {
            throw moment.get().bad("cannot be combined with initial and generator, which fix the mean and the cv");
        }
        double[] initial = service.require("initial").numbers();
        double[][] generator = service.require("generator").items("a list of rows").stream()
                .map(InputValue::numbers)
                .toArray(double[][]::new);
        return new ServiceTime(
                PhaseType.of(initial, generator),
                Arrays.stream(generator)
                        .map(Numbers::list)
                        .collect(Collectors.joining(
                                ", ", "{initial: " + Numbers.list(initial) + ", generator: [", "]}")));
    }
}
