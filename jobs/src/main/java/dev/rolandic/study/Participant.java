package dev.rolandic.study;

import java.util.List;
import java.util.Optional;

/** One session of one person as found in the input folder, with its runs in order. */
public record Participant(
        String subject, Optional<String> session, Optional<String> site, Optional<String> group, List<RawFile> files) {}
