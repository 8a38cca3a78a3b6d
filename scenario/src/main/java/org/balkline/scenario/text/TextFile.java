package org.balkline.scenario.text;

import java.nio.file.Path;
import org.balkline.scenario.input.BadInput;

/**
 * A whole file, decoded.
 *
 * @param text the content, with no byte-order mark and with every line ending in a line feed
 */
public record TextFile(String text) {
    /** Reads a file or a pipe of at most so many megabytes. */
    public static TextFile read(Path path, int megabytes) {
        try (InputFile file = InputFile.open(path)) {
            if (file.isZip() || file.isOldOffice()) {
                throw BadInput.in(path, "is a workbook or an archive, not text");
            }
            String text = new DecodedText(file, megabytes).readAhead(Integer.MAX_VALUE, Integer.MAX_VALUE);
            if (text.isBlank()) {
                throw BadInput.in(path, "is empty");
            }
            return new TextFile(text);
        }
    }
}
