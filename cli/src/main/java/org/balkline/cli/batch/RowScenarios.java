package org.balkline.cli.batch;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import org.balkline.Backend;
import org.balkline.Solver;
import org.balkline.scenario.Scenario;
import org.balkline.scenario.input.BadInput;
import org.balkline.scenario.table.Table.Row;

/** The scenario that each row stands for. Immutable. */
final class RowScenarios {
    /** How many rows may try to complete a scenario, each of them reading its files again. */
    private static final int TRIES = 100;

    private final BatchTable rows;
    private final Scenario base;

    RowScenarios(Path scenarioFile, Map<String, String> overrides, BatchTable rows) {
        this.rows = rows;
        this.base = readBase(scenarioFile, overrides, rows);
    }

    Scenario base() {
        return base;
    }

    /** Throws {@link BadInput} for a bad row. */
    Scenario of(Row row) {
        return base.with(rows.overrides(row));
    }

    /** The highest J in the whole table, so that all shards have the same columns. */
    int mostMoments() {
        if (!rows.sets("moments")) {
            return base.moments();
        }
        return rows.all().stream().mapToInt(this::momentsOrZero).max().orElseThrow();
    }

    /** A digest of all that a result depends on. It ties the journal to inputs rather than to row numbers. */
    static String key(Scenario scenario, Backend backend) {
        String inputs =
                RowScenarios.class.getPackage().getImplementationVersion() + "\n" + backend + "\n" + scenario.yaml();
        try {
            byte[] digest = MessageDigest.getInstance("SHA-256").digest(inputs.getBytes(UTF_8));
            return HexFormat.of().formatHex(digest, 0, 16);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JDK has SHA-256", e);
        }
    }

    private int momentsOrZero(Row row) {
        try {
            Scenario scenario = of(row);
            scenario.configure(Solver.create()); // Refuses a J past the limit, which gets no columns.
            return scenario.moments();
        } catch (BadInput e) {
            return 0;
        }
    }

    /** The file may leave out what every row sets, such as the arrival rate. The first good row then fills it in. */
    private static Scenario readBase(Path file, Map<String, String> written, BatchTable rows) {
        Map<String, String> overrides = new HashMap<>();
        written.forEach((name, value) -> overrides.put(Scenario.keyOf(name).orElse(name), value));
        for (String key : overrides.keySet()) {
            if (rows.sets(key)) {
                throw new BadInput("--set: " + key + " is also a column of the table; drop one of the two");
            }
        }
        // Rows report the horizon alone, and the file's times may lie past a row's horizon.
        overrides.put("times", "");
        try {
            return Scenario.read(file, overrides);
        } catch (BadInput incomplete) {
            for (Row row : rows.all().subList(0, Math.min(TRIES, rows.all().size()))) {
                try {
                    overrides.putAll(rows.overrides(row));
                    return Scenario.read(file, overrides);
                } catch (BadInput e) {
                    incomplete.addSuppressed(e);
                }
            }
            throw incomplete;
        }
    }
}
