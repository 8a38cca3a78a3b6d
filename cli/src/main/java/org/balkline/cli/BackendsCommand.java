package org.balkline.cli;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import org.balkline.Backend;
import org.balkline.cli.option.FormatOption;
import org.balkline.cli.option.OutputOption;
import org.balkline.cli.option.VectorModule;
import org.balkline.cli.output.Records;
import org.balkline.scenario.result.ResultColumn;
import org.balkline.scenario.result.ResultTable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "backends", description = "List which back ends work here, and why the others do not.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class BackendsCommand implements Runnable {
    @Mixin
    private FormatOption format;

    @Mixin
    private OutputOption output;

    @Override
    public void run() {
        VectorModule.load();
        output.open(List.of())
                .write(
                        switch (format.get()) {
                            case TABLE -> BackendsCommand::writeTable;
                            case CSV, JSON -> Records.of(records(), format.get());
                        });
    }

    private static ResultTable records() {
        List<List<@Nullable Object>> rows = new ArrayList<>();
        for (Backend backend : Backend.values()) {
            rows.add(
                    List.of(backend.toString(), backend.isAvailable(), backend == Backend.fastest(), backend.status()));
        }
        return new ResultTable(
                List.of(
                        ResultColumn.text("backend"),
                        ResultColumn.flag("available"),
                        ResultColumn.flag("default"),
                        ResultColumn.text("status")),
                rows);
    }

    private static void writeTable(Writer out) throws IOException {
        for (Backend backend : Backend.values()) {
            String state = backend == Backend.fastest() ? "default" : backend.isAvailable() ? "works" : "unavailable";
            out.write("%-6s  %-11s  %s".formatted(backend, state, backend.status()) + "\n");
        }
    }
}
