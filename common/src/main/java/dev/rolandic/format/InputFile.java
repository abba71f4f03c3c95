package dev.rolandic.format;

/** A file or folder on any storage, as the readers see it. */
public interface InputFile {
    /** The whole path, for messages. */
    String path();

    ByteSource open();
}
