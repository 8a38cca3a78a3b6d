package org.balkline.scenario.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.balkline.scenario.input.BadInput;

/** An open file or pipe, whose first bytes tell what kind of file it is. */
public final class InputFile implements AutoCloseable {
    private static final int SIGNATURE = 4;

    private final Path path;
    private final PushbackInputStream bytes;
    private final byte[] start;

    private InputFile(Path path, InputStream in) {
        this.path = path;
        bytes = new PushbackInputStream(in, SIGNATURE);
        try {
            start = bytes.readNBytes(SIGNATURE);
            bytes.unread(start);
        } catch (IOException e) {
            close();
            throw unreadable(path, e);
        }
    }

    public static InputFile open(Path path) {
        if (Files.isDirectory(path)) {
            throw BadInput.in(path, "is a folder, not a file");
        }
        try {
            return new InputFile(path, Files.newInputStream(path));
        } catch (IOException e) {
            throw unreadable(path, e);
        }
    }

    /** Whether this is a zip archive, as an xlsx workbook is. */
    public boolean isZip() {
        return startsWith('P', 'K', 3, 4);
    }

    /** Whether this is in the container of an xls workbook, which an encrypted xlsx workbook uses too. */
    public boolean isOldOffice() {
        return startsWith(0xD0, 0xCF, 0x11, 0xE0);
    }

    @Override
    public void close() {
        try {
            bytes.close();
        } catch (IOException e) {
            throw unreadable(path, e);
        }
    }

    Path path() {
        return path;
    }

    InputStream bytes() {
        return bytes;
    }

    boolean startsWith(int... values) {
        for (int i = 0; i < values.length; i++) {
            if (!hasAt(i, values[i])) {
                return false;
            }
        }
        return true;
    }

    boolean hasAt(int index, int value) {
        return index < start.length && Byte.toUnsignedInt(start[index]) == value;
    }

    static BadInput unreadable(Path path, IOException cause) {
        if (cause instanceof NoSuchFileException) {
            return BadInput.in(path, "no such file");
        }
        return BadInput.in(
                path,
                "cannot be read: "
                        + (cause instanceof AccessDeniedException ? "permission denied" : cause.getMessage()));
    }
}
