package org.balkline.scenario.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import org.balkline.scenario.input.BadInput;

/** A file's text as it is read: with no byte-order mark, and with a line feed for every kind of line end. */
public final class DecodedText extends Reader {
    private static final int BUFFER = 1 << 16;

    private final InputFile file;
    private final int megabytes;
    private final CharsetDecoder decoder;
    private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER).flip();
    private final CharBuffer letters = CharBuffer.allocate(BUFFER).flip();
    private long bytesRead;
    private int line = 1;
    private boolean afterReturn;
    private boolean ended;
    private boolean guessed;

    /** Takes over an open file, which is refused once it has given more than so many megabytes. */
    public DecodedText(InputFile file, int megabytes) {
        this.file = file;
        this.megabytes = megabytes;
        decoder = charsetOf(file).newDecoder();
    }

    /** Whether some bytes so far were not Unicode, and were taken as Windows-1252. */
    public boolean guessed() {
        return guessed;
    }

    @Override
    public int read(char[] into, int offset, int length) {
        int count = 0;
        while (count < length && (letters.hasRemaining() || (count == 0 && decodeMore()))) {
            char letter = letters.get();
            boolean skipped = letter == '\uFEFF' || (letter == '\n' && afterReturn);
            afterReturn = letter == '\r';
            if (letter == 0) {
                throw BadInput.at(file.path(), line, "has a zero byte, so this is not a text file");
            }
            if (!skipped) {
                line += afterReturn || letter == '\n' ? 1 : 0;
                into[offset + count++] = afterReturn ? '\n' : letter;
            }
        }
        return count == 0 && length > 0 ? -1 : count;
    }

    /** Reads on until that many more lines or letters have been read, or a little more, or to the end. */
    public String readAhead(int lines, int mostLetters) {
        StringBuilder text = new StringBuilder();
        char[] chunk = new char[1024];
        for (long last = (long) line + lines; line < last && text.length() < mostLetters; ) {
            int count = read(chunk, 0, chunk.length);
            if (count < 0) {
                break;
            }
            text.append(chunk, 0, count);
        }
        return text.toString();
    }

    @Override
    public void close() {
        file.close();
    }

    /** Falls back byte by byte, so that one stray letter does not garble the rest of a UTF-8 file. */
    private boolean decodeMore() {
        letters.clear();
        while (letters.position() == 0 && !ended) {
            ended = !fill();
            while (decoder.decode(bytes, letters, ended).isError()) {
                if (!decoder.charset().equals(UTF_8)) {
                    throw BadInput.in(
                            file.path(), "starts like " + decoder.charset() + " text, but is damaged or is not text");
                }
                letters.put(new String(new byte[] {bytes.get()}, Charset.forName("windows-1252")));
                guessed = true;
            }
        }
        return letters.flip().hasRemaining();
    }

    private boolean fill() {
        bytes.compact();
        try {
            int count = file.bytes().read(bytes.array(), bytes.position(), bytes.remaining());
            bytes.position(bytes.position() + Math.max(count, 0)).flip();
            bytesRead += Math.max(count, 0);
            if (bytesRead > (long) megabytes << 20) {
                throw BadInput.in(file.path(), "is larger than the limit of " + megabytes + " MB");
            }
            return count >= 0;
        } catch (IOException e) {
            throw InputFile.unreadable(file.path(), e);
        }
    }

    /** Without a mark, UTF-16 shows by the zero half of a first letter that is ASCII. */
    private static Charset charsetOf(InputFile file) {
        if (file.startsWith(0xFF, 0xFE, 0, 0) || file.startsWith(0, 0, 0xFE, 0xFF)) {
            return Charset.forName("UTF-32");
        }
        if (file.startsWith(0xFE, 0xFF) || file.startsWith(0)) {
            return UTF_16BE;
        }
        return file.startsWith(0xFF, 0xFE) || file.hasAt(1, 0) ? UTF_16LE : UTF_8;
    }
}
