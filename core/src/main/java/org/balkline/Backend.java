package org.balkline;

import java.util.Locale;
import org.balkline.kernel.Kernels;

/** The kernels that can apply the stencil, slowest first. All give the same result up to rounding. */
public enum Backend {
    /** Plain Java, which works everywhere. */
    SCALAR,
    /** The JDK Vector API. Needs {@code balkline-simd} and {@code --add-modules jdk.incubator.vector}. */
    SIMD,
    /** C through JNI. Needs {@code balkline-native}, built for this platform. */
    NATIVE;

    /** {@return the fastest back end that works here, which solvers use by default} */
    public static Backend fastest() {
        return NATIVE.isAvailable() ? NATIVE : SIMD.isAvailable() ? SIMD : SCALAR;
    }

    /** {@return whether this back end works here} */
    public boolean isAvailable() {
        return Kernels.works(toString());
    }

    /** {@return one line on what this back end uses here, or on why it does not work} */
    public String status() {
        return Kernels.status(toString());
    }

    /** {@return the name in lower case, as on the command line} */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
