package org.balkline.scenario.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;
import org.balkline.scenario.input.BadInput;

/**
 * A decoded file.
 *
 * @param text the content, with no byte-order mark and with every line ending in a line feed
 * @param guessed whether some bytes were not Unicode, and were taken as Windows-1252
 */
public record TextFile(String text, boolean guessed) {
    /** Reads a file or a pipe of at most so many megabytes. */
    public static TextFile read(Path file, int megabytes) {
        byte[] bytes = bytesOf(file, megabytes);
        if (startsWith(bytes, 'P', 'K', 3, 4) || startsWith(bytes, 0xD0, 0xCF, 0x11, 0xE0)) {
            throw BadInput.in(file, "is a workbook or an archive, not text; save the sheet as CSV");
        }
        TextFile decoded = wideCharset(bytes)
                .map(charset -> decodeWide(file, bytes, charset))
                .orElseGet(() -> decodeNarrow(bytes));
        String text = decoded.text.replace("\uFEFF", "").replace("\r\n", "\n").replace('\r', '\n');
        if (text.indexOf(0) >= 0) {
            int line = (int) text.substring(0, text.indexOf(0) + 1).lines().count();
            throw BadInput.at(file, line, "has a zero byte, so this is not a text file");
        }
        if (text.isBlank()) {
            throw BadInput.in(file, "is empty");
        }
        return new TextFile(text, decoded.guessed);
    }

    private static byte[] bytesOf(Path file, int megabytes) {
        if (Files.isDirectory(file)) {
            throw BadInput.in(file, "is a folder, not a file");
        }
        int limit = megabytes << 20;
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(limit + 1);
            if (bytes.length > limit) {
                throw BadInput.in(file, "is larger than the limit of " + megabytes + " MB");
            }
            return bytes;
        } catch (NoSuchFileException e) {
            throw BadInput.in(file, "no such file");
        } catch (AccessDeniedException e) {
            throw BadInput.in(file, "cannot be read: permission denied");
        } catch (IOException e) {
            throw BadInput.in(file, "cannot be read: " + e.getMessage());
        }
    }

    /** Without a mark, UTF-16 shows by the zero half of a first letter that is ASCII. */
    private static Optional<Charset> wideCharset(byte[] bytes) {
        if (startsWith(bytes, 0xFF, 0xFE, 0, 0) || startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
            return Optional.of(Charset.forName("UTF-32"));
        }
        if (startsWith(bytes, 0xFE, 0xFF) || startsWith(bytes, 0)) {
            return Optional.of(UTF_16BE);
        }
        if (startsWith(bytes, 0xFF, 0xFE) || (bytes.length > 1 && bytes[1] == 0)) {
            return Optional.of(UTF_16LE);
        }
        return Optional.empty();
    }

    private static TextFile decodeWide(Path file, byte[] bytes, Charset charset) {
        try {
            return new TextFile(
                    charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString(), false);
        } catch (CharacterCodingException e) {
            throw BadInput.in(file, "starts like " + charset + " text, but is damaged or is not text");
        }
    }

    /** Falls back byte by byte, so that one stray letter does not garble the rest of a UTF-8 file. */
    private static TextFile decodeNarrow(byte[] bytes) {
        CharsetDecoder utf8 = UTF_8.newDecoder();
        ByteBuffer in = ByteBuffer.wrap(bytes);
        CharBuffer out = CharBuffer.allocate(bytes.length);
        boolean guessed = false;
        while (utf8.decode(in, out, true).isError()) {
            out.put(new String(new byte[] {in.get()}, Charset.forName("windows-1252")));
            guessed = true;
        }
        return new TextFile(out.flip().toString(), guessed);
    }

    private static boolean startsWith(byte[] bytes, int... start) {
        for (int i = 0; i < start.length; i++) {
            if (i >= bytes.length || Byte.toUnsignedInt(bytes[i]) != start[i]) {
                return false;
            }
        }
        return true;
    }
}
