package dev.rolandic.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.lang.module.ModuleFinder;

/** Chooses the kernel once. Without fused multiply-add or the optimising compiler, the Vector API only emulates. */
final class KernelChoice {
    private static final String VECTOR_API = "jdk.incubator.vector";

    static final Kernel BEST = choose();

    private KernelChoice() {}

    private static Kernel choose() {
        // Even for the scalar kernel, because MLlib uses the module too.
        boolean hasVectorApi = ModuleLayer.boot().findModule(VECTOR_API).isPresent() || loadVectorApi();
        if ("scalar".equals(System.getProperty("rolandic.kernel"))) {
            return Kernel.scalar();
        }
        if (!hasVectorApi) {
            return new ScalarKernel(
                    ModuleFinder.ofSystem().find(VECTOR_API).isPresent()
                            ? "Java was started without --add-modules=" + VECTOR_API
                            : "this Java lacks the module " + VECTOR_API);
        }
        try {
            HotSpotDiagnosticMXBean jvm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
            if (!Boolean.parseBoolean(jvm.getVMOption("UseFMA").getValue())) {
                return new ScalarKernel("the processor has no fused multiply-add");
            }
            if (!jvm.getVMOption("TieredStopAtLevel").getValue().equals("4")) {
                return new ScalarKernel("Java's optimising compiler is off");
            }
            // Read once, when the Vector API is loaded. The kernel checks each call's bounds instead of each load's.
            System.getProperties().putIfAbsent("jdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK", "0");
            return new VectorKernel();
        } catch (RuntimeException | LinkageError e) {
            return new ScalarKernel("this Java does not compile the Vector API");
        }
    }

    /**
     * Java warns of an incubator module that is there at its start, and no option stops that. This loads it afterwards,
     * as Java loads its own management agent. It needs {@code --add-exports=java.base/jdk.internal.module=ALL-UNNAMED}.
     */
    private static boolean loadVectorApi() {
        try {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, VECTOR_API);
            return true;
        } catch (ReflectiveOperationException e) {
            return false;
        }
    }
}
