package dev.rolandic.storage;

import dev.rolandic.format.ByteSource;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.CommonPathCapabilities;
import org.apache.hadoop.fs.EtagSource;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileAlreadyExistsException;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.hdfs.DistributedFileSystem;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkEnv;
import org.apache.spark.deploy.SparkHadoopUtil;

/** An address on one of Hadoop's file systems, configured by the spark.hadoop.* settings of this driver or executor. */
record HadoopLocation(String path) implements Location {
    HadoopLocation {
        path = new Path(path).toString();
    }

    private static final class Settings {
        static final Configuration HADOOP = SparkHadoopUtil.get()
                .newConfiguration(
                        SparkEnv.get() == null
                                ? new SparkConf()
                                : SparkEnv.get().conf());
    }

    private Path file() {
        return new Path(path);
    }

    private FileSystem system() throws IOException {
        FileSystem system = file().getFileSystem(Settings.HADOOP);
        return system instanceof LocalFileSystem local ? local.getRawFileSystem() : system;
    }

    @Override
    public Location resolve(String relative) {
        return new HadoopLocation(path + "/" + relative);
    }

    @Override
    public Location parent() {
        return new HadoopLocation(
                Objects.requireNonNullElse(file().getParent(), file()).toString());
    }

    @Override
    public String name() {
        return file().getName();
    }

    @Override
    public String realPath() {
        return path.startsWith("file:") ? new LocalLocation(file().toUri().getPath()).realPath() : path;
    }

    @Override
    public Optional<Entry> stat() {
        return Io.get(path, () -> {
            try {
                return Optional.of(entry(this, system().getFileStatus(file())));
            } catch (FileNotFoundException e) {
                return Optional.empty();
            }
        });
    }

    private static Entry entry(Location location, FileStatus status) {
        String tag = status instanceof EtagSource tagged ? tagged.getEtag() : null;
        return new Entry(
                location,
                status.isDirectory(),
                status.getLen(),
                status.getModificationTime(),
                tag == null ? Long.toString(status.getModificationTime()) : tag);
    }

    @Override
    public List<Entry> list() {
        return Io.get(path, () -> {
            try {
                return Arrays.stream(system().listStatus(file()))
                        .sorted()
                        .filter(status -> !status.getPath()
                                .toUri()
                                .getPath()
                                .equals(file().toUri().getPath()))
                        .map(status -> entry(resolve(status.getPath().getName()), status))
                        .toList();
            } catch (FileNotFoundException e) {
                return List.of();
            }
        });
    }

    @Override
    public ByteSource open() {
        long size = Io.get(path, () -> system().getFileStatus(file()).getLen());
        FSDataInputStream in = Io.get(path, () -> system().open(file()));
        return new ByteSource() {
            @Override
            public long size() {
                return size;
            }

            @Override
            public void readFully(long position, byte[] into, int offset, int length) {
                Io.run(path, () -> in.readFully(position, into, offset, length));
            }

            @Override
            public void close() {
                Io.run(path, in::close);
            }
        };
    }

    @Override
    public void replace(Location staging, Content content, Runnable beforeCommit) {
        Io.run(path, () -> {
            if (system().hasPathCapability(file(), CommonPathCapabilities.ABORTABLE_STREAM)) {
                upload(content, beforeCommit);
            } else {
                stageAndRename(
                        new Path(staging.resolve(UUID.randomUUID() + ".tmp").path()), content, beforeCommit);
            }
        });
    }

    /** An object store shows an object only when its upload is closed, and renames by copying. */
    private void upload(Content content, Runnable beforeCommit) throws IOException {
        FSDataOutputStream out = system().create(file(), true);
        boolean whole = false;
        try {
            content.writeTo(out);
            beforeCommit.run();
            whole = true;
        } finally {
            if (!whole) {
                out.abort();
            }
        }
        out.close();
    }

    private void stageAndRename(Path unfinished, Content content, Runnable beforeCommit) throws IOException {
        FileSystem system = system();
        try {
            try (OutputStream out = system.create(unfinished, false)) {
                content.writeTo(out);
            }
            beforeCommit.run();
            system.mkdirs(file().getParent());
            if (system instanceof DistributedFileSystem hdfs) {
                hdfs.rename(unfinished, file(), Options.Rename.OVERWRITE);
            } else if (!system.rename(unfinished, file())
                    && !(system.delete(file(), false) && system.rename(unfinished, file()))) {
                throw new IOException("the finished file could not be moved into place");
            }
        } finally {
            system.delete(unfinished, false);
        }
    }

    @Override
    public boolean create(byte[] content) {
        return Io.get(path, () -> {
            try (OutputStream out = system().create(file(), false)) {
                out.write(content);
                return true;
            } catch (FileAlreadyExistsException e) {
                return false;
            }
        });
    }

    @Override
    public void delete() {
        if (list().isEmpty()) {
            Io.run(path, () -> system().delete(file(), false));
        }
    }

    @Override
    public String toString() {
        return path;
    }
}
