package org.balkline.bench.figures;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;

/** The files that hold a run's figures, under one folder. */
public record Manual(Path root) {
    private static final String PERFORMANCE = "docs/performance.md";
    private static final String README = "README.md";

    public ManualPage performance() {
        return new ManualPage(root.resolve(PERFORMANCE));
    }

    public ManualPage readme() {
        return new ManualPage(root.resolve(README));
    }

    public Path chart() {
        return root.resolve("docs/images/time-against-k.png");
    }

    /** A copy of the pages, for figures that are not to be published. */
    public Manual copiedTo(Path folder) {
        try {
            Files.createDirectories(folder.resolve("docs"));
            for (String page : List.of(PERFORMANCE, README)) {
                Files.copy(root.resolve(page), folder.resolve(page), StandardCopyOption.REPLACE_EXISTING);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new Manual(folder);
    }
}
