package org.balkline.nativekernel;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Loads a shared library from a jar, through a file that is gone again at once. */
public final class BundledLibrary {
    private static final String CHOOSE_FOLDER =
            " (set java.io.tmpdir to a folder that can be written and allows programs to run)";

    private BundledLibrary() {}

    /**
     * Loads a library.
     *
     * @param name what a message calls it
     * @throws UnsupportedOperationException with the cause, if it does not load
     */
    public static void load(String name, URL library) {
        Set<String> causes = new LinkedHashSet<>();
        // The temporary folder may be mounted noexec.
        for (String property : List.of("java.io.tmpdir", "user.home")) {
            String folder = System.getProperty(property, "");
            try {
                loadThrough(Path.of(folder), library);
                return;
            } catch (IOException | InvalidPathException e) {
                causes.add("it cannot be copied to " + folder + ": " + e + CHOOSE_FOLDER);
            } catch (UnsatisfiedLinkError e) {
                String cause = String.valueOf(e.getMessage());
                causes.add(cause.contains("failed to map segment") ? cause + CHOOSE_FOLDER : cause);
            } catch (IllegalCallerException e) {
                throw new UnsupportedOperationException(
                        "native access is denied; start Java with --enable-native-access (" + e.getMessage() + ")", e);
            }
        }
        throw new UnsupportedOperationException(name + " does not load: " + String.join("; ", causes));
    }

    private static void loadThrough(Path folder, URL library) throws IOException {
        File copy = Files.createTempFile(folder, "balkline", ".so").toFile().getCanonicalFile();
        try {
            try (InputStream from = library.openStream();
                    OutputStream to = Files.newOutputStream(copy.toPath())) {
                from.transferTo(to);
            }
            System.load(copy.getPath());
        } catch (UnsatisfiedLinkError e) {
            // The copy's name would only point the reader to a folder that is not at fault.
            String cause = String.valueOf(e.getMessage()).replace(copy + ": ", "");
            throw (UnsatisfiedLinkError) new UnsatisfiedLinkError(cause.replace(copy.getPath(), "it")).initCause(e);
        } finally {
            // A library stays mapped after its file is gone, but some file systems will not delete it yet.
            if (!copy.delete()) {
                copy.deleteOnExit();
            }
        }
    }
}
