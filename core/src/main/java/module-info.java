/** Transient laws of queues with balking, given how many customers joined. */
module org.balkline {
    requires static org.jspecify;

    exports org.balkline;
    exports org.balkline.kernel to
            org.balkline.simd,
            org.balkline.nativekernel;

    uses org.balkline.kernel.KernelProvider;
}
