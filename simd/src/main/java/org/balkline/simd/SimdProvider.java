package org.balkline.simd;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import org.balkline.kernel.Kernel;
import org.balkline.kernel.KernelProvider;

/** Offers the Vector API kernel only where it beats plain Java: without C2 or FMA it is far slower. */
public final class SimdProvider implements KernelProvider {
    /** For the service loader. */
    public SimdProvider() {}

    @Override
    public String name() {
        return "simd";
    }

    @Override
    public Kernel.Factory load() {
        try {
            Class.forName("jdk.incubator.vector.DoubleVector", false, SimdProvider.class.getClassLoader());
        } catch (ClassNotFoundException e) {
            throw new UnsupportedOperationException("start Java with --add-modules jdk.incubator.vector", e);
        }
        boolean belowC2 = option("TieredCompilation").equals("true")
                && !option("TieredStopAtLevel").equals("4");
        if (option("UseCompiler").equals("false")
                || belowC2
                || System.getProperty("java.vm.info", "").contains("emulated-client")) {
            throw new UnsupportedOperationException("the C2 compiler is off, and the Vector API needs it");
        }
        if (option("UseFMA").equals("false")) {
            throw new UnsupportedOperationException("this JVM has no hardware fused multiply-add");
        }
        if (SimdKernel.bits() < 128 || SimdKernel.bits() > 512) {
            throw new UnsupportedOperationException(
                    "the JVM's vectors have " + SimdKernel.bits() + " bits, and the kernel needs 128 to 512");
        }
        return new Kernel.Factory(
                "Vector API, " + SimdKernel.bits() + "-bit vectors",
                SimdKernel::new,
                SimdFrequencyKernel::new,
                SimdProgramKernel::new,
                null,
                1.2);
    }

    private static String option(String name) {
        try {
            HotSpotDiagnosticMXBean vm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
            if (vm == null) {
                throw new UnsupportedOperationException("this JVM is not HotSpot");
            }
            return vm.getVMOption(name).getValue();
        } catch (IllegalArgumentException e) {
            throw new UnsupportedOperationException("this JVM is not HotSpot with C2: it has no option " + name, e);
        }
    }
}
