package org.balkline.dense;

import java.net.URL;
import java.util.List;
import java.util.Optional;
import org.balkline.nativekernel.BundledLibrary;
import org.jblas.NativeBlas;
import org.jblas.util.Logger;

/** Loads jblas once and silently, with the Fortran runtime that it needs and does not ship. */
final class Jblas {
    private static final String RUNTIME_FOLDER = "org/bytedeco/openblas/linux-x86_64/";
    /** In the order of their dependence. */
    private static final List<String> RUNTIME = List.of("libquadmath.so.0", "libgfortran.so.5");

    private static final String INSTALL_RUNTIME = "; install the system's libgfortran 5";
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
        String runtimeProblem = platform.equals("Linux/amd64") ? loadRuntime() : "";
        // jblas reports on standard error, even at exit, and swallows the error that it reports.
        Logger.getLogger().setLevel(Logger.ERROR + 1);
        if (works()) {
            return Optional.empty();
        }
        // Its loader gives up on a relative temporary folder, and on an older Fortran runtime that it does not use.
        // Ours either succeeds or gives the cause.
        String name = System.mapLibraryName("jblas");
        URL library = LOADER.getResource("lib/static/" + platform + "/" + name);
        library = library != null ? library : LOADER.getResource("lib/static/" + platform + "/sse3/" + name);
        try {
            if (library != null) {
                BundledLibrary.load("the jblas library", library);
            }
            return works() ? Optional.empty() : Optional.of("the jblas library does not work on " + platform);
        } catch (UnsupportedOperationException e) {
            String cause = String.valueOf(e.getMessage());
            return Optional.of(cause.contains("libgfortran") ? cause + runtimeProblem + INSTALL_RUNTIME : cause);
        }
    }

    /** Says what went wrong, if anything. The system's linker then looks for its own copy when jblas asks for one. */
    private static String loadRuntime() {
        try {
            for (String name : RUNTIME) {
                URL library = LOADER.getResource(RUNTIME_FOLDER + name);
                if (library != null) {
                    BundledLibrary.load("the bundled " + name, library);
                }
            }
            return "";
        } catch (UnsupportedOperationException e) {
            return "; " + e.getMessage();
        }
    }

    private static boolean works() {
        try {
            NativeBlas.dscal(1, 1, new double[1], 0, 1);
            return true;
        } catch (LinkageError | IllegalCallerException e) {
            return false;
        }
    }
}
