package org.balkline.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Collection;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import org.balkline.scenario.input.BadInput;

/**
 * Where a result goes, in UTF-8. A file is replaced only once the result is whole; a device or pipe is written in
 * place. Any failed write is an {@link UncheckedIOException} whose message is a finished line.
 */
public final class Destination {
    /** Writes a result. */
    @FunctionalInterface
    public interface Content {
        /** Writes everything, and leaves {@code out} open. */
        void writeTo(Writer out) throws IOException;
    }

    private enum Kind {
        STANDARD_OUTPUT,
        DEVICE,
        FILE
    }

    private static final int MOST_LINKS = 40;

    private final Kind kind;
    private final Path name;
    private final Path target;
    private final PrintWriter standardOutput;

    private Destination(Kind kind, Path name, Path target, PrintWriter standardOutput) {
        this.kind = kind;
        this.name = name;
        this.target = target;
        this.standardOutput = standardOutput;
    }

    /**
     * Checks a destination before the work begins.
     *
     * @param name a file, or {@code -} for standard output
     * @param inputs files that must survive, under any name
     * @throws BadInput if it is an input or a folder, or cannot be written
     */
    public static Destination of(Path name, Collection<Path> inputs, PrintWriter standardOutput) {
        if (name.toString().equals("-") || name.toString().equals("/dev/stdout")) {
            return new Destination(Kind.STANDARD_OUTPUT, name, name, standardOutput);
        }
        try {
            Path target = followLinks(name);
            if (Files.isDirectory(target)) {
                throw refusal(name, "it is a folder");
            }
            boolean regular = Files.isRegularFile(target);
            for (Path input : inputs) {
                if (regular && Files.exists(input) && Files.isSameFile(input, target)) {
                    throw refusal(name, "it is the input " + input + "; choose another name");
                }
            }
            if (Files.exists(target) && !Files.isWritable(target)) {
                throw refusal(name, "it is read-only");
            }
            if (isDescriptor(target) || (Files.exists(target) && !regular)) {
                return new Destination(Kind.DEVICE, name, target, standardOutput);
            }
            if (!Files.isWritable(target.resolveSibling("."))) {
                throw refusal(name, "its folder is read-only");
            }
            return new Destination(Kind.FILE, name, target, standardOutput);
        } catch (IOException e) {
            throw refusal(name, reason(e));
        }
    }

    /** Wraps a stream in a writer that, unlike a plain {@link PrintWriter}, throws when a write fails. */
    public static PrintWriter standardOutput(OutputStream stream) {
        OutputStream loud = new OutputStream() {
            @Override
            public void write(int b) {
                write(new byte[] {(byte) b}, 0, 1);
            }

            @Override
            public void write(byte[] bytes, int from, int length) {
                try {
                    stream.write(bytes, from, length);
                    stream.flush();
                } catch (IOException e) {
                    throw failure("standard output", e);
                }
            }
        };
        return new PrintWriter(loud, false, UTF_8);
    }

    /** Words a failed write. */
    public static UncheckedIOException failure(Object file, IOException cause) {
        return new UncheckedIOException("cannot write " + file + ": " + reason(cause), cause);
    }

    /** The file that will be replaced, after links, or nothing for standard output, a device or a pipe. */
    public Optional<Path> file() {
        return kind == Kind.FILE ? Optional.of(target) : Optional.empty();
    }

    /** Writes the result. If {@code content} throws, a file keeps what it held. */
    public void write(Content content) {
        try {
            switch (kind) {
                case STANDARD_OUTPUT -> {
                    content.writeTo(standardOutput);
                    standardOutput.flush();
                }
                case DEVICE -> {
                    try (OutputStream device = Files.newOutputStream(target, StandardOpenOption.APPEND)) {
                        copy(content, device);
                    }
                }
                case FILE -> replace(content);
            }
        } catch (IOException e) {
            throw failure(name, e);
        }
    }

    private void replace(Content content) throws IOException {
        String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
        Path draft = target.resolveSibling(".balkline-" + unique + ".tmp");
        draft.toFile().deleteOnExit(); // On Ctrl-C, finally blocks do not run.
        try {
            try (FileChannel channel =
                    FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
                keepPermissions(draft);
                copy(content, Channels.newOutputStream(channel));
                channel.force(true);
            }
            install(draft);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private void install(Path draft) throws IOException {
        try {
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        } catch (FileSystemException e) {
            if (!Files.isRegularFile(target)) {
                throw e;
            }
            // A file that is mounted into a container, or is someone else's in a sticky folder, can only be refilled.
            try (FileChannel channel =
                    FileChannel.open(target, StandardOpenOption.WRITE, StandardOpenOption.TRUNCATE_EXISTING)) {
                Files.copy(draft, Channels.newOutputStream(channel));
                channel.force(true);
            }
        }
    }

    private void keepPermissions(Path draft) throws IOException {
        PosixFileAttributeView view = Files.getFileAttributeView(draft, PosixFileAttributeView.class);
        if (view != null && Files.exists(target)) {
            var wanted = Files.getPosixFilePermissions(target);
            // Some mounts give every file one mode and refuse to set it.
            if (!wanted.equals(view.readAttributes().permissions())) {
                view.setPermissions(wanted);
            }
        }
    }

    private static void copy(Content content, OutputStream stream) throws IOException {
        Writer out = new BufferedWriter(new OutputStreamWriter(stream, UTF_8));
        content.writeTo(out);
        out.flush();
    }

    /** Finds the file behind any links, dangling ones included, so that the links themselves stay. */
    private static Path followLinks(Path name) throws IOException {
        Path path = name.toAbsolutePath();
        for (int links = 0; links < MOST_LINKS; links++) {
            Path folder = path.getParent();
            if (folder == null) {
                return path;
            }
            if (!Files.isDirectory(folder)) {
                throw refusal(name, "there is no folder " + folder);
            }
            path = folder.toRealPath().resolve(path.getFileName());
            if (isDescriptor(path) || !Files.isSymbolicLink(path)) {
                return path;
            }
            path = path.resolveSibling(Files.readSymbolicLink(path));
        }
        throw refusal(name, "its links go round in a circle");
    }

    /** A name for a stream that the shell opened. Replacing the file behind it would cut the shell off. */
    private static boolean isDescriptor(Path path) {
        return path.startsWith("/proc") || path.startsWith("/dev/fd");
    }

    private static BadInput refusal(Path name, String reason) {
        return new BadInput("cannot write " + name + ": " + reason);
    }

    private static String reason(IOException e) {
        if (e instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (e instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        String reason = e instanceof FileSystemException problem ? problem.getReason() : e.getMessage();
        return reason != null ? reason : e.toString();
    }
}
