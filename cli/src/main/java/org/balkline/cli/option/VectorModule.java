package org.balkline.cli.option;

/**
 * Adds the Vector API to a running JVM, as the JDK does for its own management agent.
 *
 * <p>{@code --add-modules} would do the same, but it prints a warning that cannot be turned off and slows every start,
 * although most runs use the C kernel. The jar's manifest exports the internal package that this needs.
 */
public final class VectorModule {
    private static final String NAME = "jdk.incubator.vector";

    private VectorModule() {}

    /** Call this before anything asks whether the SIMD back end works. */
    public static void load() {
        if (ModuleLayer.boot().findModule(NAME).isPresent()) {
            return;
        }
        try {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, NAME);
        } catch (ReflectiveOperationException e) {
            // The SIMD back end then reports the missing module, and the flag that adds it.
        }
    }
}
