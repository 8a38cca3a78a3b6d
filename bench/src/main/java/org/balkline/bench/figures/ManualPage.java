package org.balkline.bench.figures;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A Markdown file with blocks that a run rewrites. Each lies between a comment that names it and an end comment. */
public record ManualPage(Path file) {
    private static final String END = "<!-- end -->";

    public void rewrite(String block, String text) {
        try {
            String page = Files.readString(file);
            String start = "<!-- bench/run: " + block + " -->";
            int from = page.indexOf(start);
            int to = page.indexOf(END, from);
            if (from < 0 || to < 0) {
                throw new IllegalStateException(file + " has no block from " + start + " to " + END);
            }
            Files.writeString(file, page.substring(0, from) + start + "\n\n" + text + "\n\n" + page.substring(to));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
