package org.balkline.kernel;

import org.balkline.Backend;

/** Found with {@link java.util.ServiceLoader}. A provider must load even where its kernel cannot. */
public interface KernelProvider {
    Backend backend();

    /**
     * Loads the kernel.
     *
     * @throws UnsupportedOperationException with the reason, if it does not work here
     */
    Kernel.Factory load();
}
