package org.balkline.nativekernel;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.Locale;

/** Finds and loads the C kernel for this platform. */
final class Library {
    private static boolean loaded;

    private Library() {}

    static synchronized void load() {
        if (loaded) {
            return;
        }
        String system = System.getProperty("os.name", "").toLowerCase(Locale.ROOT);
        String platform = (system.startsWith("mac") ? "darwin" : system) + "-" + System.getProperty("os.arch");
        URL library = Library.class.getResource("balkline-" + platform + ".bin");
        if (library == null) {
            throw new UnsupportedOperationException(whyMissing(platform));
        }
        BundledLibrary.load("the C library", library);
        loaded = true;
    }

    private static String whyMissing(String platform) {
        try (InputStream excuse = Library.class.getResourceAsStream("not-built.txt")) {
            if (excuse == null) {
                return "this jar has no C library for " + platform + "; build it here";
            }
            String why = new String(excuse.readAllBytes(), StandardCharsets.UTF_8);
            return "when this jar was built, " + why.lines().findFirst().orElse("the C compiler failed");
        } catch (IOException e) {
            return "the jar cannot be read: " + e;
        }
    }
}
