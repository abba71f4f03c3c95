package dev.rolandic.study;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** One session of one person as found in the input folder, with its runs in order. */
public record Participant(String subject, Optional<String> session, Map<String, String> facts, List<RawFile> files) {
    public static final String SITE = "site";
    public static final String GROUP = "group";

    /** The name of the session in a study that has only one. */
    public static final String ONLY_SESSION = "1";

    /** One fact of everyone who has it, by subject. */
    public static Map<String, String> column(List<Participant> cohort, String fact) {
        Map<String, String> values = new TreeMap<>();
        cohort.forEach(person ->
                Optional.ofNullable(person.facts.get(fact)).ifPresent(value -> values.put(person.subject, value)));
        return values;
    }

    public String sessionName() {
        return session.orElse(ONLY_SESSION);
    }
}
