package org.balkline.spark;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.SparkSessionExtensions;
import org.apache.spark.sql.SparkSessionExtensionsProvider;
import org.apache.spark.sql.catalyst.FunctionIdentifier;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.ExpressionInfo;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.balkline.scenario.Estimate;
import org.balkline.scenario.input.BadInput;
import scala.Function1;
import scala.Tuple3;
import scala.collection.immutable.Seq;
import scala.runtime.BoxedUnit;

/**
 * Adds the table functions {@code balkline_solve(scenario, table)} and {@code balkline_estimate(scenario, table[, by])}
 * to SQL. Name this class in the setting {@code spark.sql.extensions}, or call {@link #register}.
 */
public final class SqlFunctions implements SparkSessionExtensionsProvider {
    private record TableFunction(
            String name, String usage, int mostArguments, Function<List<String>, Dataset<Row>> body)
            implements Function1<Seq<Expression>, LogicalPlan> {

        ExpressionInfo info() {
            return new ExpressionInfo(SqlFunctions.class.getName(), name);
        }

        @Override
        public LogicalPlan apply(Seq<Expression> arguments) {
            List<String> texts = new ArrayList<>();
            for (int i = 0; i < arguments.size(); i++) {
                Expression argument = arguments.apply(i);
                Object value = argument.foldable() ? argument.eval(null) : null;
                if (value != null) {
                    texts.add(value.toString());
                }
            }
            if (texts.size() != arguments.size() || texts.size() < 2 || texts.size() > mostArguments) {
                throw new BadInput(name + " takes constant strings, as in " + name + usage);
            }
            return body.apply(texts).queryExecution().analyzed();
        }
    }

    private static final List<TableFunction> FUNCTIONS = List.of(
            new TableFunction(
                    "balkline_solve",
                    "('day.yaml', 'days')",
                    2,
                    texts -> scenario(texts).solve(table(texts))),
            new TableFunction(
                    "balkline_estimate",
                    "('shop.yaml', 'sales', 'day')",
                    3,
                    texts -> scenario(texts).estimate(table(texts), by(texts))));

    /** For Spark. */
    public SqlFunctions() {}

    /** Adds the functions to a session that is already running. */
    public static void register(SparkSession session) {
        for (TableFunction function : FUNCTIONS) {
            session.sessionState()
                    .tableFunctionRegistry()
                    .registerFunction(new FunctionIdentifier(function.name()), function.info(), function);
        }
    }

    @Override
    public BoxedUnit apply(SparkSessionExtensions extensions) {
        for (TableFunction function : FUNCTIONS) {
            extensions.injectTableFunction(
                    new Tuple3<>(new FunctionIdentifier(function.name()), function.info(), function));
        }
        return BoxedUnit.UNIT;
    }

    private static SparkScenario scenario(List<String> arguments) {
        String scenario = arguments.get(0);
        if (scenario.isEmpty()) {
            return SparkScenario.none();
        }
        boolean isText = scenario.contains("\n") || scenario.strip().startsWith("{");
        return isText ? SparkScenario.ofText(scenario) : SparkScenario.of(Path.of(scenario));
    }

    private static Dataset<Row> table(List<String> arguments) {
        return SparkSession.active().table(arguments.get(1));
    }

    private static Estimate.By by(List<String> arguments) {
        String by = arguments.size() > 2 ? arguments.get(2) : "day";
        return switch (by) {
            case "day" -> Estimate.By.DAY;
            case "period" -> Estimate.By.PERIOD;
            default ->
                throw new BadInput("balkline_estimate gives rows by 'day' or 'period', not " + BadInput.quote(by));
        };
    }
}
