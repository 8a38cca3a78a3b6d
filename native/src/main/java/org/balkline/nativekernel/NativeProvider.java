package org.balkline.nativekernel;

import java.util.List;
import org.balkline.kernel.Kernel;
import org.balkline.kernel.KernelProvider;

/** Offers the C kernel for the widest instruction set that the processor has. */
public final class NativeProvider implements KernelProvider {
    /** For the service loader. */
    public NativeProvider() {}

    @Override
    public String name() {
        return "native";
    }

    @Override
    public Kernel.Factory load() {
        List<Kernel.Factory> variants = NativeKernel.variants();
        return variants.get(variants.size() - 1);
    }
}
