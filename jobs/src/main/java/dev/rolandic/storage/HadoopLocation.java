package dev.rolandic.storage;

import dev.rolandic.InputException;
import dev.rolandic.format.ByteSource;
import java.io.BufferedOutputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.apache.hadoop.fs.CommonPathCapabilities;
import org.apache.hadoop.fs.EtagSource;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FSDataOutputStreamBuilder;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.viewfs.ViewFileSystem;
import org.apache.hadoop.hdfs.DistributedFileSystem;
import org.apache.hadoop.util.functional.FutureIO;

/** An address on one of Hadoop's file systems, configured by the spark.hadoop.* settings of this driver or executor. */
record HadoopLocation(String path) implements Location {
    /** Hadoop's name for S3's If-None-Match, both as a capability and as an option. */
    private static final String ONLY_IF_ABSENT = "fs.option.create.conditional.overwrite";

    /** Where the server itself refuses a second creation: the name node, or a precondition on the request. */
    private static final Set<String> EXCLUSIVE = Set.of("hdfs", "gs", "abfs", "abfss");

    HadoopLocation {
        try {
            Path parsed = new Path(path);
            // To Hadoop, a bucket or host with no path means the user's home folder in it.
            path = parsed.toUri().getPath().isEmpty() ? parsed + "/" : parsed.toString();
        } catch (IllegalArgumentException e) {
            throw InputException.inFile(
                    path, "this is not an address", "Write it like hdfs://host:8020/folder or s3a://bucket/folder");
        }
    }

    private Path file() {
        return new Path(path);
    }

    private FileSystem system() throws IOException {
        return HadoopClients.of(path);
    }

    @Override
    public Location resolve(String relative) {
        return new HadoopLocation(path + (path.endsWith("/") ? "" : "/") + relative);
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
        return path.startsWith("file:")
                ? new LocalLocation(file().toUri().getPath()).realPath()
                : Io.get(path, () -> system().makeQualified(file()).toString());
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
        if (status.isDirectory() && status instanceof EtagSource) {
            // An object store keeps no time for a folder, and S3A gives the present in its place.
            return new Entry(location, true, 0, 0, "");
        }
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
        FileStatus status = Io.get(path, () -> system().getFileStatus(file()));
        FSDataInputStream in = Io.get(
                path,
                () -> FutureIO.awaitFuture(system().openFile(file())
                        .withFileStatus(status)
                        .opt("fs.option.openfile.read.policy", "random")
                        .build()));
        return new ByteSource() {
            @Override
            public long size() {
                return status.getLen();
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
        FSDataOutputStreamBuilder<?, ?> file = system().createFile(file());
        // Saves a listing that would only show that this is no folder.
        file.opt("fs.s3a.create.performance", true);
        FSDataOutputStream out = file.overwrite(true).build();
        boolean whole = false;
        OutputStream uncommitted = new BufferedOutputStream(out) {
            @Override
            public void close() throws IOException {
                flush();
            }
        };
        try {
            content.writeTo(uncommitted);
            uncommitted.flush();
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
        boolean moved = false;
        try {
            try (OutputStream out = system.create(unfinished, false)) {
                content.writeTo(out);
            }
            beforeCommit.run();
            system.mkdirs(file().getParent());
            if (system instanceof DistributedFileSystem hdfs) {
                hdfs.rename(unfinished, file(), Options.Rename.OVERWRITE);
            } else if (!system.rename(unfinished, file())
                    && !(system.exists(unfinished)
                            && system.delete(file(), false)
                            && system.rename(unfinished, file()))) {
                throw new IOException("the finished file could not be moved into place");
            }
            moved = true;
        } finally {
            if (!moved) {
                system.delete(unfinished, false);
            }
        }
    }

    @Override
    public boolean createsExclusively() {
        return Io.get(path, () -> {
            String scheme = file().toUri().getScheme();
            if (system() instanceof ViewFileSystem mounts) {
                Path existing = file();
                while (!existing.isRoot() && !mounts.exists(existing)) {
                    existing = existing.getParent();
                }
                return EXCLUSIVE.contains(mounts.resolvePath(existing).toUri().getScheme());
            }
            return scheme.equals("file")
                    || EXCLUSIVE.contains(scheme)
                    || system().hasPathCapability(file(), ONLY_IF_ABSENT);
        });
    }

    @Override
    public boolean create(byte[] content) {
        if (path.startsWith("file:")) {
            // Hadoop's local file system looks first and creates afterwards.
            return new LocalLocation(file().toUri().getPath()).create(content);
        }
        return Io.get(path, () -> {
            FSDataOutputStreamBuilder<?, ?> file = system().createFile(file()).recursive();
            if (system().hasPathCapability(file(), ONLY_IF_ABSENT)) {
                file.must(ONLY_IF_ABSENT, true);
            }
            try (OutputStream out = file.create().overwrite(false).build()) {
                out.write(content);
            } catch (IOException e) {
                if (FullDisk.caused(e)) {
                    system().delete(file(), false);
                } else if (exists()) {
                    // Each store refuses the loser of a race in its own way, and S3 only on closing.
                    return false;
                }
                throw e;
            }
            return true;
        });
    }

    @Override
    public void delete() {
        Io.run(path, () -> {
            try {
                system().delete(file(), false);
            } catch (IOException e) {
                if (list().isEmpty()) {
                    throw e;
                }
            }
        });
    }

    @Override
    public String toString() {
        return path;
    }
}
