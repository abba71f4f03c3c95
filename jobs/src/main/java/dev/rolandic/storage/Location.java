package dev.rolandic.storage;

import dev.rolandic.InputException;
import dev.rolandic.format.ByteSource;
import dev.rolandic.format.InputFile;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;

/**
 * A file or folder, local or on any of Hadoop's file systems. Storage faults are thrown as {@link UncheckedIOException}.
 */
public interface Location extends InputFile, Serializable {

    /**
     * What storage says of a file without opening it.
     *
     * @param modifiedMillis the start of 1970 for a folder of an object store
     * @param version changes when the content does: the ETag, or else the modification time
     */
    record Entry(Location location, boolean folder, long size, long modifiedMillis, String version)
            implements Serializable {}

    /** Produces a file's content. */
    interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    /** An address with a scheme goes through Hadoop; anything else is a local path. */
    static Location of(String address) {
        // A secret may hold slashes, so only a port tells host:8020/a@b from user:secret@host.
        if (address.matches("(?s)[a-zA-Z][a-zA-Z0-9+.-]+://[^/:\\[]*:(?!\\d+/).*@.*")) {
            throw new InputException(address.substring(0, address.indexOf(':'))
                    + "://...: this address holds credentials, which would end up in logs and results."
                    + " Remove them, and give them through the environment or Hadoop's settings.");
        }
        return isAddress(address) ? new HadoopLocation(address) : new LocalLocation(address);
    }

    static boolean isAddress(String text) {
        return text.matches("(?s)[a-zA-Z][a-zA-Z0-9+.-]+:/.*");
    }

    /** The location at a path from this folder, whose parts are taken literally. */
    Location resolve(String relative);

    @Override
    Location parent();

    /** The path after following symbolic links, for telling whether one folder lies in another. */
    String realPath();

    Optional<Entry> stat();

    /** A folder's entries by name; none if it does not exist. */
    List<Entry> list();

    /**
     * Writes the file so that a reader sees either its old content or all of the new.
     *
     * @param staging a folder on the same storage for the unfinished file
     * @param beforeCommit runs last before the new content appears, and prevents that by throwing
     */
    void replace(Location staging, Content content, Runnable beforeCommit);

    /** Writes the file only if it does not exist, and says whether it did. */
    boolean create(byte[] content);

    /** Whether of two processes that create this file at the same moment, only one can succeed. */
    default boolean createsExclusively() {
        return true;
    }

    /** Removes a file or an empty folder, if there is one. */
    void delete();

    @Override
    default boolean isFolder() {
        return stat().filter(Entry::folder).isPresent();
    }

    @Override
    default List<InputFile> children() {
        return list().stream().<InputFile>map(Entry::location).toList();
    }

    @Override
    default Optional<InputFile> child(String name) {
        try {
            return resolve(name).stat().map(Entry::location);
        } catch (InputException | IllegalArgumentException impossibleName) {
            return Optional.empty();
        }
    }

    default boolean exists() {
        return stat().isPresent();
    }

    default boolean contains(Location other) {
        return (other.realPath() + "/").startsWith(realPath().replaceFirst("/*$", "/"));
    }

    default byte[] bytes() {
        try (ByteSource source = open()) {
            byte[] bytes = new byte[Math.toIntExact(source.size())];
            source.readFully(0, bytes, 0, bytes.length);
            return bytes;
        }
    }
}
