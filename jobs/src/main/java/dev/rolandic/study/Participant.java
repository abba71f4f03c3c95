package dev.rolandic.study;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One session of one person as found in the input folder, with its runs in order. */
public record Participant(String subject, Optional<String> session, Map<String, String> facts, List<RawFile> files) {
    public static final String SITE = "site";
    public static final String GROUP = "group";

    /** The name of the session in a study that has only one. */
    public static final String ONLY_SESSION = "1";

    public String sessionName() {
        return session.orElse(ONLY_SESSION);
    }
}
