package dev.rolandic.study;

import dev.rolandic.storage.Location;
import java.io.Serializable;

/**
 * One recording of the cohort.
 *
 * @param path inside the input folder
 */
public record RawFile(String path, Location.Entry entry) implements Serializable {}
