package dev.rolandic.cli;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Files;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;

/** Local files under faulty:/, where a test decides what opening or writing one does. */
public final class FaultyFileSystem extends RawLocalFileSystem {
    /** Names a file whose opening ends the JVM. */
    static final String FATAL = "rolandic.fatal-file";

    interface Fault {
        void opening(String name) throws IOException;
    }

    interface WriteFault {
        /** Called with no bytes when the file is created. */
        void writing(int bytes) throws IOException;
    }

    static volatile Fault fault = name -> {};
    static volatile WriteFault writeFault = bytes -> {};

    @Override
    public String getScheme() {
        return "faulty";
    }

    @Override
    public URI getUri() {
        return URI.create("faulty:///");
    }

    @Override
    public FSDataInputStream open(Path file, int bufferSize) throws IOException {
        if (file.getName().equals(System.getProperty(FATAL))) {
            Runtime.getRuntime().halt(137);
        }
        fault.opening(file.getName());
        return super.open(file, bufferSize);
    }

    @Override
    protected OutputStream createOutputStreamWithMode(Path file, boolean append, FsPermission permission)
            throws IOException {
        writeFault.writing(0);
        return new FilterOutputStream(Files.newOutputStream(pathToFile(file).toPath())) {
            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                writeFault.writing(length);
                out.write(bytes, offset, length);
            }
        };
    }
}
