package org.balkline.scenario.table;

import java.io.IOException;
import java.io.Reader;
import java.util.function.Predicate;

/**
 * CSV text with its comment lines emptied, so that their quotes mean nothing. The CSV library would take every line that
 * starts with # for a comment, and cut a row such as {@code #12,"two lines"} at its quoted line break.
 */
final class WithoutComments extends Reader {
    private enum Place {
        ROW_START,
        CELL_START,
        IN_CELL,
        IN_QUOTES
    }

    private final Reader text;
    private final char separator;
    private final Predicate<String> isComment;
    private final char[] buffer = new char[1 << 14];
    private int at;
    private int size;
    /** A line that was read ahead, and turned out to be data. */
    private final StringBuilder ahead = new StringBuilder();

    private int atAhead;
    private Place place;

    /** The first line is never a comment if it is the header. */
    WithoutComments(Reader text, char separator, boolean startsWithHeader, Predicate<String> isComment) {
        this.text = text;
        this.separator = separator;
        this.isComment = isComment;
        place = startsWithHeader ? Place.CELL_START : Place.ROW_START;
    }

    @Override
    public int read(char[] into, int offset, int length) throws IOException {
        int count = 0;
        for (int letter; count < length && (letter = next()) >= 0; count++) {
            into[offset + count] = (char) letter;
            if (place == Place.IN_QUOTES) {
                // A doubled quote then opens the quotes again.
                place = letter == '"' ? Place.CELL_START : place;
            } else if (letter == '\n' || letter == separator) {
                place = letter == '\n' ? Place.ROW_START : Place.CELL_START;
            } else if (place != Place.IN_CELL) {
                place = letter == '"' ? Place.IN_QUOTES : letter == ' ' ? Place.CELL_START : Place.IN_CELL;
            }
        }
        return count == 0 && length > 0 ? -1 : count;
    }

    @Override
    public void close() {}

    private int next() throws IOException {
        if (atAhead < ahead.length()) {
            return ahead.charAt(atAhead++);
        }
        int letter = unfiltered();
        if (letter != '#' || place != Place.ROW_START) {
            return letter;
        }
        ahead.setLength(0);
        atAhead = 0;
        for (; letter >= 0 && letter != '\n'; letter = unfiltered()) {
            ahead.append((char) letter);
        }
        if (isComment.test(ahead.toString())) {
            ahead.setLength(0);
        }
        ahead.append('\n');
        return next();
    }

    private int unfiltered() throws IOException {
        if (at == size) {
            at = 0;
            size = Math.max(text.read(buffer, 0, buffer.length), 0);
        }
        return at < size ? buffer[at++] : -1;
    }
}
