package org.balkline.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import org.balkline.bench.Benchmarks.Part;
import org.balkline.bench.figures.FigureTable;
import org.balkline.bench.figures.Manual;
import org.balkline.bench.measure.Measurements;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs made-up parts against a copy of the real manual. */
class BenchmarksTest {
    private final ByteArrayOutputStream printed = new ByteArrayOutputStream();
    private final Manual manual;
    private final BenchRun run;

    BenchmarksTest(@TempDir Path folder) {
        manual = new Manual(Path.of("..")).copiedTo(folder);
        run = new BenchRun(new PrintStream(printed, true, UTF_8), manual, new Measurements(true), 27e9);
    }

    private static Part taking(String name, double seconds) {
        return new Part(name, "", run -> {
            FigureTable table = run.table("Case", "Seconds");
            table.row("made up for " + name, seconds);
            run.targets.within(name, seconds, 1);
            return table;
        });
    }

    @Test
    void theManualHasAPlaceForEveryFigure() {
        List<Part> parts = Benchmarks.PARTS.stream()
                .filter(Part::published)
                .map(part -> taking(part.name(), 1))
                .toList();

        assertThat(Benchmarks.allSucceed(parts, run)).isTrue();
        manual.performance().rewrite("machine", "a made-up machine");
        manual.readme().rewrite("headline", "a made-up headline");

        assertThat(manual.performance().file())
                .content(UTF_8)
                .contains("a made-up machine")
                .contains(parts.stream()
                        .map(part -> "| made up for " + part.name() + " | 1 |")
                        .toList());
        assertThat(manual.readme().file()).content(UTF_8).contains("a made-up headline");
    }

    @Test
    void aPartThatFailsKeepsItsOldTableAndStopsNoOther() {
        manual.performance().rewrite("days", "the old table");
        Part broken = new Part("days", "", unused -> {
            throw new IllegalStateException("no such file");
        });

        assertThat(Benchmarks.allSucceed(List.of(taking("size", 1), broken, taking("staff", 1)), run))
                .isFalse();

        assertThat(manual.performance().file())
                .content(UTF_8)
                .contains("made up for size", "the old table", "made up for staff");
        assertThat(printed.toString(UTF_8)).contains("no such file", "as they were: days");
    }

    @Test
    void halfThePeakDoublesTheSecondsAllowedAndAMissIsPrintedButNotPublished() {
        assertThat(Benchmarks.allSucceed(List.of(taking("size", 1.9), taking("staff", 2.1)), run))
                .isTrue();

        assertThat(printed.toString(UTF_8))
                .containsPattern("size, seconds +1.90 +at most 2 +met")
                .containsPattern("staff, seconds +2.10 +at most 2 +MISSED")
                .contains("1 of 2 targets met");
        assertThat(manual.performance().file()).content(UTF_8).doesNotContain("MISSED");
    }
}
