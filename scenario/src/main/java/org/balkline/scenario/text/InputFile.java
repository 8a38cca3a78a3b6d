package org.balkline.scenario.text;

import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import org.balkline.scenario.input.BadInput;
import org.tukaani.xz.XZInputStream;

/** An open file or pipe, whose first bytes tell what kind of file it is. A compressed one is unpacked as it is read. */
public final class InputFile implements AutoCloseable {
    private static final int SIGNATURE = 4;
    private static final int BUFFER = 1 << 16;
    /** In KiB. The strongest setting of xz needs 65 MB to unpack, and a damaged header could ask for gigabytes. */
    private static final int XZ_MEMORY = 128 << 10;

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
            return new InputFile(path, Files.newInputStream(path)).unpacked();
        } catch (IOException e) {
            throw unreadable(path, e);
        }
    }

    private InputFile unpacked() throws IOException {
        try {
            if (startsWith(0x1F, 0x8B)) {
                return new InputFile(path, new GZIPInputStream(new Undrained(bytes), BUFFER));
            }
            return startsWith(0xFD, '7', 'z', 'X') ? new InputFile(path, Xz.unpack(bytes)) : this;
        } catch (IOException e) {
            close();
            throw e;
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
        if (cause instanceof EOFException) {
            return BadInput.in(path, "is compressed, and was cut short");
        }
        return BadInput.in(
                path,
                "cannot be read: "
                        + (cause instanceof AccessDeniedException ? "permission denied" : cause.getMessage()));
    }

    /** Apart, so that the library is loaded only for such a file. */
    private static final class Xz {
        static InputStream unpack(InputStream packed) throws IOException {
            return new XZInputStream(packed, XZ_MEMORY);
        }
    }

    /** A gzip file may have several parts. The JDK looks for the next only if bytes are available, as in a slow pipe they are not. */
    private static final class Undrained extends FilterInputStream {
        Undrained(InputStream in) {
            super(in);
        }

        @Override
        public int available() {
            return 1;
        }
    }
}
