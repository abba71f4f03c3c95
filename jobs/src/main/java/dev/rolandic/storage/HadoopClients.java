package dev.rolandic.storage;

import dev.rolandic.InputException;
import java.io.IOException;
import java.net.UnknownHostException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.UnsupportedFileSystemException;
import org.apache.hadoop.util.VersionInfo;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkEnv;
import org.apache.spark.deploy.SparkHadoopUtil;

/** Finds the client of the file system that an address names, or says why there is none. */
final class HadoopClients {
    private static final Configuration HADOOP = SparkHadoopUtil.get()
            .newConfiguration(
                    SparkEnv.get() == null ? new SparkConf() : SparkEnv.get().conf());

    static {
        // The loader that holds --jars and --packages, whichever thread comes first.
        HADOOP.setClassLoader(HadoopLocation.class.getClassLoader());
        // S3A's default stream reads ahead, and most reads here want only a header or a footer.
        HADOOP.setIfUnset("fs.s3a.input.stream.type", "classic");
    }

    private HadoopClients() {}

    static FileSystem of(String path) throws IOException {
        Path file = new Path(path);
        String scheme = file.toUri().getScheme();
        try {
            FileSystem system = file.getFileSystem(HADOOP);
            return system instanceof LocalFileSystem local ? local.getRawFileSystem() : system;
        } catch (UnsupportedFileSystemException e) {
            throw InputException.inFile(
                    path, "no storage is known by the name " + scheme, "Use a local path, hdfs:// or, for S3, s3a://");
        } catch (IOException | RuntimeException | NoClassDefFoundError e) {
            if (e.getCause() instanceof UnknownHostException unknown) {
                throw new IOException("the host is unknown", unknown);
            }
            if (e instanceof NoClassDefFoundError || e.getCause() instanceof ClassNotFoundException) {
                String connector = scheme.equals("s3a")
                        ? "org.apache.hadoop:hadoop-aws:" + VersionInfo.getVersion()
                        : "and its Maven coordinates";
                throw InputException.inFile(
                        path,
                        "the connector for " + scheme + ":// is missing or incomplete",
                        "End the command with -- --packages " + connector);
            }
            if (file.toUri().getAuthority() == null) {
                throw InputException.inFile(
                        path, "the address names no host or bucket", "Write " + scheme + "://NAME/folder");
            }
            throw e;
        }
    }
}
