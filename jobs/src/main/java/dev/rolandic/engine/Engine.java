package dev.rolandic.engine;

import dev.rolandic.kernel.IdleCores;
import dev.rolandic.kernel.Kernel;
import dev.rolandic.storage.FullDisk;
import dev.rolandic.storage.UserThreads;
import java.io.PrintWriter;
import java.io.Serializable;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkException;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** Where work runs. Spark starts only when something needs it, so a run with nothing to do never pays for it. */
public final class Engine implements AutoCloseable {

    private static final int MAX_PARTITIONS = 2000;
    private static final int MOST_JOBS = 32;
    private static final Pattern CLUSTER_FAULT = Pattern.compile(
            "ExecutorLostFailure|FetchFailed|TaskResultLost|SparkContext (was|has been) shut ?down|Master removed our application|All masters are unresponsive");

    /** Work on one item, which may be sent to an executor. */
    public interface Task<T, R> extends Serializable {
        R run(T item);
    }

    private final int cores;
    private final boolean ui;
    private final PrintWriter console;
    private final boolean terminal;

    private @Nullable JavaSparkContext spark;
    private int coresPerJvm;

    /** An engine that, unless spark-submit names a master, runs on so many cores of this machine. */
    public Engine(int cores, boolean ui, PrintWriter console, boolean terminal) {
        this.cores = cores;
        this.ui = ui;
        this.console = console;
        this.terminal = terminal;
    }

    /** Whether this driver runs on a host that the cluster chose. */
    public static boolean isRemoteDriver() {
        return "cluster".equals(System.getProperty("spark.submit.deployMode"));
    }

    /** YARN takes a driver for failed that never starts Spark, or that exits instead of returning. */
    public static boolean isInsideYarn() {
        return isRemoteDriver() && "yarn".equals(System.getProperty("spark.master"));
    }

    public static String sparkVersion() {
        return org.apache.spark.SparkBuildInfo.spark_version();
    }

    /** Java's options with the module of the fast kernels, which Spark adds by itself only from 4.0 on. */
    public static String withVectorApi(String javaOptions) {
        return (javaOptions + " --add-modules=jdk.incubator.vector").strip();
    }

    /** Where Java and Spark keep temporary files on this host. */
    public static List<String> temporaryFolders() {
        return Stream.concat(Stream.of(System.getProperty("java.io.tmpdir")), sparkFolders().stream())
                .distinct()
                .toList();
    }

    private static List<String> sparkFolders() {
        String configured = System.getProperty("spark.local.dir", System.getProperty("java.io.tmpdir"));
        return List.of(
                System.getenv().getOrDefault("SPARK_LOCAL_DIRS", configured).split(",", -1));
    }

    /** Whether a Spark job failed because the cluster lost executors or ended the application, and not in our code. */
    public static boolean isClusterFault(Throwable failure) {
        return failure instanceof SparkException
                && CLUSTER_FAULT.matcher(String.valueOf(failure.getMessage())).find();
    }

    public synchronized JavaSparkContext spark() {
        if (spark == null) {
            // Choosing the kernel loads the Vector API, which MLlib looks for only once.
            Kernel.best();
            // MLlib's matrices are tiny here. Looking for a native BLAS would only print a failure where there is none.
            Stream.of("blas", "lapack")
                    .forEach(library -> System.getProperties()
                            .putIfAbsent("dev.ludovic.netlib." + library + ".allowNative", "false"));
            SparkConf conf = new SparkConf();
            boolean ownMaster =
                    !conf.contains("spark.master") || conf.get("spark.master").equals("local[*]");
            if (ownMaster) {
                conf.setMaster("local[" + cores + "]");
            }
            if (conf.get("spark.master").startsWith("local")) {
                conf.setIfMissing("spark.driver.host", "127.0.0.1")
                        .setIfMissing("spark.driver.bindAddress", "127.0.0.1")
                        .setIfMissing("spark.shuffle.compress", "false")
                        .setIfMissing("spark.broadcast.compress", "false")
                        .setIfMissing("spark.ui.enabled", Boolean.toString(ui));
            }
            // A subject's twin could only start it afresh and stop the original. Without this, a job of one task gets
            // none.
            conf.remove("spark.speculation.task.duration.threshold");
            // YARN and Kubernetes would end the application before one subject has used up its tries.
            conf.setIfMissing("spark.executor.maxNumFailures", "1000")
                    .setIfMissing("spark.app.name", "rolandic")
                    .set("spark.ui.showConsoleProgress", "false");
            if (!ownMaster) {
                conf.set(
                        "spark.executor.extraJavaOptions",
                        withVectorApi(conf.get("spark.executor.extraJavaOptions", "")));
            }
            FullDisk.requireRoom(sparkFolders());
            spark = new JavaSparkContext(conf);
            coresPerJvm = ownMaster
                    ? cores
                    : spark.isLocal() ? spark.defaultParallelism() : conf.getInt("spark.executor.cores", 1);
        }
        return spark;
    }

    /** Spark SQL on the same context. It takes seconds to start, so only MLlib's pipelines ask for it. */
    public synchronized SparkSession sql() {
        return SparkSession.builder()
                .config(spark().getConf())
                .config("spark.sql.adaptive.enabled", false)
                // MLlib's queries shuffle only a few sums. The default would start 200 tasks after each fit of k-means.
                .config("spark.sql.shuffle.partitions", 1)
                .getOrCreate();
    }

    /** Runs pieces of work that start Spark jobs of their own, two at a time so that neither waits on a last fold. */
    public <R> List<R> withProgress(String label, List<Supplier<R>> work) {
        Progress progress = new Progress(console, terminal, label, work.size());
        AtomicInteger done = new AtomicInteger();
        progress.update(0);
        return onThreads(2, work, piece -> {
            R result = piece.get();
            progress.update(done.incrementAndGet());
            return result;
        });
    }

    /**
     * Works through the items on the executors, in the list's order, and shows progress.
     *
     * @param lost gives the result of an item that kills whichever executor takes it
     */
    public <T, R> List<R> onExecutors(
            String label, List<T> items, int itemsPerJob, Task<T, R> task, Function<T, R> lost) {
        if (items.isEmpty()) {
            return List.of();
        }
        Progress progress = new Progress(console, terminal, label, items.size());
        progress.update(0);
        if (items.size() == 1 && System.getProperty("spark.master") == null) {
            // One task on this machine gains nothing from starting Spark.
            R result = IdleCores.occupy(cores, () -> task.run(items.get(0)));
            progress.update(1);
            return List.of(result);
        }
        JavaSparkContext context = spark();
        int available = coresPerJvm;
        return new IsolatedJobs<T, R>(
                        context, items, item -> IdleCores.occupy(available, () -> task.run(item)), progress)
                .run(itemsPerJob, lost);
    }

    /** Light items as a dataset, in partitions that depend on their number alone, so that no sum depends on cores. */
    public <T> JavaRDD<T> dataset(List<T> items, int itemsPerPartition) {
        return spark().parallelize(items, Math.min(MAX_PARTITIONS, 1 + items.size() / itemsPerPartition));
    }

    /** Runs heavy work on the driver while nothing else runs, so that its kernels may borrow every core. */
    public void alone(Runnable work) {
        IdleCores.occupy(cores, () -> {
            work.run();
            return true;
        });
    }

    /** Runs light work, such as reading footers, on the driver's threads. Results keep the list's order. */
    public <T, R> List<R> onDriver(List<T> items, Function<T, R> work) {
        return onThreads(cores + 1, items, work);
    }

    /** Runs pieces of work that each start a series of small Spark jobs, enough at once to fill the executors. */
    public void sideBySide(List<Runnable> work) {
        if (!work.isEmpty()) {
            onThreads(Math.min(MOST_JOBS, spark().defaultParallelism() + 1), work, piece -> {
                piece.run();
                return true;
            });
        }
    }

    private static <T, R> List<R> onThreads(int count, List<T> items, Function<T, R> work) {
        ExecutorService threads = Executors.newFixedThreadPool(count, UserThreads.named("rolandic-driver"));
        try {
            List<CompletableFuture<R>> results = items.stream()
                    .map(item -> CompletableFuture.supplyAsync(() -> work.apply(item), threads))
                    .toList();
            return results.stream().map(CompletableFuture::join).toList();
        } finally {
            threads.shutdownNow();
        }
    }

    @Override
    public synchronized void close() {
        if (spark != null) {
            spark.stop();
            spark = null;
        }
    }
}
