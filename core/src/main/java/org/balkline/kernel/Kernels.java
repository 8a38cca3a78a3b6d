package org.balkline.kernel;

import java.util.Iterator;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.concurrent.ConcurrentHashMap;
import org.balkline.SolveException;
import org.jspecify.annotations.Nullable;

/** Loads each back end once, by its name and on first use, and remembers why one failed. */
public final class Kernels {
    private record Outcome(Kernel.@Nullable Factory kernel, String status) {}

    private static final Map<String, Outcome> OUTCOMES = new ConcurrentHashMap<>();

    private Kernels() {}

    public static boolean works(String backend) {
        return outcome(backend).kernel() != null;
    }

    public static String status(String backend) {
        return outcome(backend).status();
    }

    public static Kernel.Factory of(String backend) {
        Kernel.Factory kernel = outcome(backend).kernel();
        if (kernel == null) {
            throw new SolveException("the " + backend + " back end does not work here: " + status(backend));
        }
        return kernel;
    }

    private static Outcome outcome(String backend) {
        return OUTCOMES.computeIfAbsent(backend, key -> {
            try {
                Kernel.Factory kernel = key.equals("scalar")
                        ? new Kernel.Factory(
                                "plain Java",
                                ScalarKernel::new,
                                ScalarFrequencyKernel::new,
                                ScalarProgramKernel::new,
                                null,
                                1.2)
                        : find(key).load();
                return new Outcome(kernel, kernel.description());
            } catch (UnsupportedOperationException e) {
                return new Outcome(null, String.valueOf(e.getMessage()));
            } catch (LinkageError | ServiceConfigurationError e) {
                return new Outcome(null, "it failed to load: " + e);
            }
        });
    }

    private static KernelProvider find(String backend) {
        Iterator<KernelProvider> providers = ServiceLoader.load(KernelProvider.class, Kernels.class.getClassLoader())
                .iterator();
        while (providers.hasNext()) {
            KernelProvider provider = providers.next();
            if (provider.name().equals(backend)) {
                return provider;
            }
        }
        throw new UnsupportedOperationException("balkline-" + backend + " is not on the class path or module path");
    }
}
