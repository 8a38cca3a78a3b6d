/** The Vector API kernel. It has no API: Balkline finds it by itself. */
module org.balkline.simd {
    requires jdk.incubator.vector;
    requires jdk.management;
    requires org.balkline;
    requires static org.jspecify;

    provides org.balkline.kernel.KernelProvider with
            org.balkline.simd.SimdProvider;
}
