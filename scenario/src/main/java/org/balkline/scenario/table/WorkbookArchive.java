package org.balkline.scenario.table;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Locale;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** The limit on what a workbook may unpack to. A small archive can hold gigabytes, and need not declare them. */
final class WorkbookArchive {
    private static final long MEGABYTE = 1 << 20;
    /** A sheet is streamed. A full one, of a million rows and twenty columns, unpacks to about this much. */
    private static final long MOST = 1024 * MEGABYTE;
    /** The shared texts and the styles are held in memory. */
    private static final long MOST_HELD = 128 * MEGABYTE;
    /** Real workbooks unpack to some ten or twenty times their size. */
    private static final long RATIO = 100;

    private static final long ALWAYS_ALLOWED = 32 * MEGABYTE;

    private WorkbookArchive() {}

    /** Unpacks every part without keeping it, and stops at the limit. */
    static void check(TableSource source, Path file) throws IOException {
        long limit = Math.min(MOST, Math.max(ALWAYS_ALLOWED, RATIO * Files.size(file)));
        long total = 0;
        try (ZipFile zip = ZipFile.builder().setPath(file).get()) {
            if (zip.getEntry("[Content_Types].xml") == null) {
                throw source.bad("is an archive, but not an xlsx workbook; unpack it, or save it as xlsx or CSV");
            }
            byte[] buffer = new byte[1 << 16];
            for (ZipArchiveEntry part : Collections.list(zip.getEntries())) {
                String name = part.getName().toLowerCase(Locale.ROOT);
                boolean held = name.contains("sharedstrings") || name.contains("styles");
                long end = held ? Math.min(limit, total + MOST_HELD) : limit;
                try (InputStream content = zip.getInputStream(part)) {
                    for (int count; total <= end && (count = content.read(buffer)) >= 0; ) {
                        total += count;
                    }
                }
                if (total > end) {
                    throw source.bad("unpacks to more than the limit of "
                            + (end < limit
                                    ? MOST_HELD / MEGABYTE + " MB for its texts"
                                    : limit / MEGABYTE + " MB for a workbook of its size")
                            + "; save the sheet as CSV");
                }
            }
        }
    }
}
