package org.balkline.dense;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jblas.NativeBlas;
import org.jblas.util.Logger;

/** Loads jblas once and silently, with the Fortran runtime that it needs and does not ship. */
final class Jblas {
    private static final String RUNTIME_FOLDER = "org/bytedeco/openblas/linux-x86_64/";
    /** In the order of their dependence. */
    private static final List<String> RUNTIME = List.of("libquadmath.so.0", "libgfortran.so.5");

    private static final ClassLoader LOADER = Jblas.class.getClassLoader();

    /** Why jblas does not work here, or nothing if it does. */
    static final Optional<String> PROBLEM = load();

    private Jblas() {}

    private static Optional<String> load() {
        if (LOADER.getResource("org/jblas/NativeBlas.class") == null) {
            return Optional.of("org.jblas:jblas is not on the class path");
        }
        String system = System.getProperty("os.name").replaceFirst("^Windows.*", "Windows");
        String platform = system + "/" + System.getProperty("os.arch");
        String flavour = System.mapLibraryName("jblas_arch_flavor").replace(".dylib", ".jnilib");
        if (LOADER.getResource("lib/static/" + platform + "/" + flavour) == null) {
            return Optional.of("jblas has no build for " + platform);
        }
        try {
            if (platform.equals("Linux/amd64") && LOADER.getResource(RUNTIME_FOLDER + RUNTIME.get(0)) != null) {
                loadRuntime();
            }
        } catch (IOException | LinkageError | IllegalCallerException e) {
            return Optional.of("the Fortran runtime cannot be loaded from the temporary folder "
                    + System.getProperty("java.io.tmpdir") + " (" + e + "); set java.io.tmpdir to a folder that can"
                    + " be written and allows programs to run");
        }
        try {
            // jblas reports on standard error, even at exit, and swallows the error that it reports.
            Logger.getLogger().setLevel(Logger.ERROR + 1);
            NativeBlas.dscal(1, 1, new double[1], 0, 1);
            return Optional.empty();
        } catch (LinkageError e) {
            return Optional.of("the jblas library did not load on " + platform + " (" + e
                    + "); it needs libgfortran, and a temporary folder that allows programs to run");
        }
    }

    private static void loadRuntime() throws IOException {
        Path folder = Files.createTempDirectory("balkline-fortran").toAbsolutePath();
        try {
            for (String name : RUNTIME) {
                Path copy = folder.resolve(name);
                try (InputStream library = LOADER.getResourceAsStream(RUNTIME_FOLDER + name)) {
                    Files.copy(library, copy);
                    System.load(copy.toString());
                } finally {
                    // Linux keeps a loaded library mapped after its file is gone.
                    Files.deleteIfExists(copy);
                }
            }
        } finally {
            Files.delete(folder);
        }
    }
}
