package org.balkline.nativekernel;

import java.util.ArrayList;
import java.util.List;
import org.balkline.kernel.Kernel;
import org.balkline.kernel.Kernels;

/** The Java kernels, and every C variant that this processor can run. A missing one fails the test. */
public final class AllKernels {
    private AllKernels() {}

    public static List<Kernel.Factory> list() {
        List<Kernel.Factory> all = new ArrayList<>(List.of(Kernels.of("scalar"), Kernels.of("simd")));
        all.addAll(NativeKernel.variants());
        return all;
    }
}
