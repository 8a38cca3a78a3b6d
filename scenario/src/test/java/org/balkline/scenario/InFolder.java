package org.balkline.scenario;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.IntStream;
import org.balkline.BalkingQueue;
import org.balkline.scenario.input.BadInput;
import org.junit.jupiter.api.io.TempDir;

/** Tests that write a scenario, s.yaml, and its table, t.csv. In both, " // " stands for a line end. */
abstract class InFolder {
    @TempDir
    Path folder;

    Path write(String name, byte[] content) {
        try {
            return Files.write(folder.resolve(name), content);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Path write(String name, String content) {
        return write(name, content.replace(" // ", "\n").getBytes(UTF_8));
    }

    Scenario read(String yaml) {
        return Scenario.read(write("s.yaml", yaml), Map.of());
    }

    /** The one line that an action is refused with, without the folder's name. */
    String refusal(Runnable action) {
        BadInput error = catchThrowableOfType(BadInput.class, action::run);
        if (error == null) {
            throw new AssertionError("the input was accepted");
        }
        return local(error);
    }

    String local(BadInput error) {
        return error.getMessage().replace(folder + File.separator, "");
    }

    static double[] ends(Scenario scenario) {
        BalkingQueue queue = scenario.queue();
        return IntStream.range(0, queue.periodCount())
                .mapToDouble(queue::periodEnd)
                .toArray();
    }

    static double[] rates(Scenario scenario) {
        BalkingQueue queue = scenario.queue();
        return IntStream.range(0, queue.periodCount())
                .mapToDouble(queue::arrivalRate)
                .toArray();
    }
}
