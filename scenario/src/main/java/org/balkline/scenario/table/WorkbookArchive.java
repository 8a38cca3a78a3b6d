package org.balkline.scenario.table;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** The parts of a workbook, and the limit on what they may unpack to. A small archive can hold gigabytes, and need not declare them. */
final class WorkbookArchive implements AutoCloseable {
    private static final long MEGABYTE = 1 << 20;
    /** A sheet is streamed. A full one, of a million rows and twenty columns, unpacks to about this much. */
    private static final long MOST = 1024 * MEGABYTE;
    /** The shared texts and the styles are held in memory. */
    private static final long MOST_HELD = 128 * MEGABYTE;
    /** Real workbooks unpack to some ten or twenty times their size. */
    private static final long RATIO = 100;

    private static final long ALWAYS_ALLOWED = 32 * MEGABYTE;

    private final ZipFile zip;
    /** By their names in lower case, since those that refer to them need not keep the case. */
    private final Map<String, ZipArchiveEntry> parts = new HashMap<>();

    WorkbookArchive(Path file) throws IOException {
        zip = ZipFile.builder().setPath(file).get();
        Collections.list(zip.getEntries()).forEach(part -> parts.put(key(part.getName()), part));
    }

    /** Unpacks every part without keeping it, and stops at the limit for a file of so many bytes. */
    void check(TableSource source, long size) throws IOException {
        if (!has("[Content_Types].xml")) {
            throw source.bad("is an archive, but not an xlsx workbook; unpack it, or save it as xlsx or CSV");
        }
        long limit = Math.min(MOST, Math.max(ALWAYS_ALLOWED, RATIO * size));
        long total = 0;
        byte[] buffer = new byte[1 << 16];
        for (ZipArchiveEntry part : Collections.list(zip.getEntries())) {
            String name = key(part.getName());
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

    boolean has(String name) {
        return parts.containsKey(key(name));
    }

    XmlPart open(String name) throws IOException, XMLStreamException {
        ZipArchiveEntry part = parts.get(key(name));
        if (part == null) {
            throw new IOException("it has no part " + name);
        }
        return new XmlPart(zip.getInputStream(part));
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }

    private static String key(String name) {
        return name.replace('\\', '/').toLowerCase(Locale.ROOT);
    }
}
