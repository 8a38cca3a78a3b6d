package org.balkline.cli.batch;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.zip.CRC32;
import org.balkline.cli.output.Destination;
import org.balkline.scenario.Scenario;
import org.balkline.scenario.input.BadInput;

/**
 * The results of a batch so far, in a file beside its output. After the header, each line is
 * {@code KEY RESULT CHECKSUM}. A line that a kill or a power cut tore fails its checksum, and counts as not done.
 */
final class Journal implements AutoCloseable {
    private static final String KIND = "balkline batch journal, format ";
    private static final String HEADER = KIND + "1\n";

    /** The earliest release whose results still hold. Raise it when a release corrects a result. */
    private static final String RESULTS_AS_OF = "0.1.0";

    private final Path file;
    private final FileChannel channel;

    private Journal(Path file, FileChannel channel) {
        this.file = file;
        this.channel = channel;
    }

    /** The journal's name for an output file. */
    static Path beside(Path output) {
        return output.resolveSibling(output.getFileName() + ".resume");
    }

    /** A digest of all that a result depends on. It ties the journal to inputs rather than to row numbers. */
    static String key(Scenario scenario, String method) {
        String inputs = RESULTS_AS_OF + "\n" + method + "\n" + scenario.yaml();
        try {
            byte[] digest = MessageDigest.getInstance("SHA-256").digest(inputs.getBytes(UTF_8));
            return HexFormat.of().formatHex(digest, 0, 16);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JDK has SHA-256", e);
        }
    }

    /** Opens or creates a journal. */
    static Journal open(Path file) {
        try {
            return new Journal(
                    file,
                    FileChannel.open(
                            file,
                            StandardOpenOption.CREATE,
                            StandardOpenOption.READ,
                            StandardOpenOption.WRITE,
                            LinkOption.NOFOLLOW_LINKS));
        } catch (IOException e) {
            throw Destination.failure(file, e);
        }
    }

    /** Takes the journal for this process, and returns its results by key. Call it once, before anything else. */
    Map<String, String> resume() {
        try {
            lock();
            Map<String, String> results = new HashMap<>();
            if (!hasHeader()) {
                channel.position(0);
                write(HEADER);
                return results;
            }
            channel.position(HEADER.length());
            // Closing this reader would close the channel.
            BufferedReader lines =
                    new BufferedReader(new InputStreamReader(Channels.newInputStream(channel), ISO_8859_1));
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                String[] parts = line.split(" ", -1);
                if (parts.length == 3 && parts[2].equals(checksum(parts[0] + " " + parts[1]))) {
                    results.put(parts[0], parts[1]);
                }
            }
            write("\n"); // Ends a torn last line.
            return results;
        } catch (IOException e) {
            throw Destination.failure(file, e);
        }
    }

    /** Records a result. Neither argument may hold a space. */
    synchronized void add(String key, String result) {
        String entry = key + " " + result;
        try {
            write(entry + " " + checksum(entry) + "\n");
        } catch (IOException e) {
            throw Destination.failure(file, e);
        }
    }

    /** Removes the journal, once the output is safely in place. */
    void delete() {
        try {
            Files.deleteIfExists(file);
        } catch (IOException e) {
            throw Destination.failure(file, e);
        }
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException e) {
            throw Destination.failure(file, e);
        }
    }

    private void lock() {
        boolean taken;
        try {
            taken = channel.tryLock() == null;
        } catch (OverlappingFileLockException e) {
            taken = true;
        } catch (IOException e) {
            // Some cluster file systems have no locks. Two runs on one journal would at worst tear lines.
            taken = false;
        }
        if (taken) {
            throw new BadInput(file + ": another batch is writing this output; give each run and shard its own -o");
        }
    }

    /** False for a new journal, and for one whose header was torn. */
    private boolean hasHeader() throws IOException {
        String start = new String(Channels.newInputStream(channel).readNBytes(HEADER.length()), ISO_8859_1);
        if (!HEADER.startsWith(start)) {
            throw new BadInput(file
                    + (start.startsWith(KIND)
                            ? ": this journal is in another version's format; finish with that version, or delete it"
                            : ": the batch needs this name for its journal; move the file, or choose another -o"));
        }
        return start.equals(HEADER);
    }

    private void write(String text) throws IOException {
        ByteBuffer bytes = ISO_8859_1.encode(text);
        while (bytes.hasRemaining()) {
            channel.write(bytes);
        }
    }

    private static String checksum(String entry) {
        CRC32 crc = new CRC32();
        crc.update(entry.getBytes(ISO_8859_1));
        return HexFormat.of().toHexDigits((int) crc.getValue());
    }
}
