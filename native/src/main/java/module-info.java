/** The C kernel, and the dense reference that checks the solver. Neither is API. */
module org.balkline.nativekernel {
    requires org.balkline;
    requires static jblas;
    requires static org.jspecify;

    provides org.balkline.kernel.KernelProvider with
            org.balkline.nativekernel.NativeProvider;
}
