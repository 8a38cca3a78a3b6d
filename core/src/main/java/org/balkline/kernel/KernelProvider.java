package org.balkline.kernel;

/** Found with {@link java.util.ServiceLoader}. A provider must load even where its kernel cannot. */
public interface KernelProvider {
    /** The back end's name in lower case, as on the command line. */
    String name();

    /**
     * Loads the kernel.
     *
     * @throws UnsupportedOperationException with the reason, if it does not work here
     */
    Kernel.Factory load();
}
