package org.balkline.cli.report.page;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** What surrounds the content of every page: its title, style, scripts and the charting library's licence. */
public final class Frame {
    private static final String TITLE = "Balkline report: ";
    /** The title lies within so many bytes of a page's start. */
    private static final int HEAD = 2000;

    private Frame() {}

    /** Whether a file is a page of ours, and so may be replaced without the user naming it. */
    public static boolean isPage(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(HEAD), StandardCharsets.UTF_8).contains("<title>" + TITLE);
        } catch (IOException e) {
            return false;
        }
    }

    /**
     * A whole page.
     *
     * @param subject what the title names
     * @param answer what stands in the box at the top
     * @param sections the rest of the content
     */
    public static String around(String subject, Html answer, Html sections) {
        Assets assets = new Assets();
        String title = TITLE + subject;
        return new Html()
                .markup("<!doctype html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n")
                .markup("<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n")
                .markup("<meta http-equiv=\"Content-Security-Policy\" content=\"" + assets.securityPolicy() + "\">\n")
                .markup("<link rel=\"icon\" href=\"data:,\">\n")
                .text("title", title)
                .markup("\n<style>\n" + assets.style + "</style>\n</head>\n<body>\n<main>\n<header>")
                .text("h1", title)
                .markup(answer.toString())
                .markup("<noscript><p class=\"omitted\">The figures need JavaScript.</p></noscript></header>\n")
                .markup(sections.toString())
                .markup("<footer><details><summary>Figures are drawn with Apache ECharts, under its licence.</summary>")
                .text("pre", assets.licence)
                .markup("</details></footer>\n</main>\n<script>" + assets.script + "</script>\n</body>\n</html>\n")
                .toString();
    }
}
