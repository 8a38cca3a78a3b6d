package org.balkline.nativekernel;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Loads the C library from the jar, through a file that is gone again at once. */
final class Library {
    private static boolean loaded;

    private Library() {}

    static synchronized void load() {
        if (loaded) {
            return;
        }
        byte[] library = read();
        List<String> failures = new ArrayList<>();
        // The temporary folder may be mounted noexec.
        for (String folder : List.of("java.io.tmpdir", "user.home")) {
            try {
                loadThrough(Path.of(System.getProperty(folder, "")), library);
                loaded = true;
                return;
            } catch (IOException | InvalidPathException | UnsatisfiedLinkError e) {
                failures.add(e.toString());
            } catch (IllegalCallerException e) {
                throw new UnsupportedOperationException(
                        "native access is denied; start Java with --enable-native-access (" + e.getMessage() + ")", e);
            }
        }
        throw new UnsupportedOperationException("the C library does not load: " + String.join("; ", failures));
    }

    private static void loadThrough(Path folder, byte[] library) throws IOException {
        Path copy = Files.createTempFile(folder, "balkline", ".so");
        try {
            Files.write(copy, library);
            System.load(copy.toAbsolutePath().toString());
        } finally {
            Files.deleteIfExists(copy);
        }
    }

    private static byte[] read() {
        String system = System.getProperty("os.name", "").toLowerCase(Locale.ROOT);
        String platform = (system.startsWith("mac") ? "darwin" : system) + "-" + System.getProperty("os.arch");
        try (InputStream library = Library.class.getResourceAsStream("balkline-" + platform + ".bin");
                InputStream excuse = Library.class.getResourceAsStream("not-built.txt")) {
            if (library != null) {
                return library.readAllBytes();
            }
            if (excuse != null) {
                String why = new String(excuse.readAllBytes(), StandardCharsets.UTF_8);
                throw new UnsupportedOperationException(
                        "when this jar was built, " + why.lines().findFirst().orElse("the C compiler failed"));
            }
            throw new UnsupportedOperationException("this jar has no C library for " + platform + "; build it here");
        } catch (IOException e) {
            throw new UnsupportedOperationException("the C library cannot be read from the jar: " + e, e);
        }
    }
}
