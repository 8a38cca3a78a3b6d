package org.balkline.scenario;

import java.util.Optional;
import java.util.OptionalDouble;
import org.balkline.scenario.yaml.InputValue;
import org.balkline.scenario.yaml.Keys;

/**
 * A scenario's {@code money}.
 *
 * @param perCustomer the margin on a customer who is served
 * @param perServerHour the cost of one server for an hour
 * @param currency a sign or a code to show with amounts, or empty
 */
public record Money(OptionalDouble perCustomer, OptionalDouble perServerHour, String currency) {
    /** The money of a scenario, if it has any. A fault is a {@link org.balkline.scenario.input.BadInput}. */
    public static Optional<Money> of(ScenarioSource source) {
        return source.root().get("money").map(Money::read);
    }

    private static Money read(InputValue money) {
        money.withKeys(Keys.MONEY, "{per_customer: 6.5, per_server_hour: 14}");
        return new Money(
                amount(money, "per_customer"),
                amount(money, "per_server_hour"),
                money.get("currency")
                        .map(sign -> sign.text("a sign or a code, such as EUR"))
                        .orElse(""));
    }

    private static OptionalDouble amount(InputValue money, String key) {
        return money.get(key).stream().mapToDouble(InputValue::nonNegative).findFirst();
    }
}
