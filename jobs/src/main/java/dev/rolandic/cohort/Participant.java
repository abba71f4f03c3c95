package dev.rolandic.cohort;

import dev.rolandic.Text;
import dev.rolandic.lake.Session;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * One session of one person as found in the input folder, with its runs in order.
 *
 * @param attributes from the path and the participants table, such as site, group and age
 */
public record Participant(
        String subject, Optional<String> session, Map<String, String> attributes, List<RawFile> files) {
    public static final String SITE = "site";
    public static final String GROUP = "group";

    /** A column with more values than this is not taken for groups. */
    public static final int MAX_GROUPS = 8;

    /** One attribute of everyone who has it, by subject. Where sessions differ, a number is the mean of the values, and a word is unknown. */
    public static Map<String, String> column(List<Participant> cohort, String attribute) {
        Map<String, Set<String>> bySubject = new TreeMap<>();
        cohort.forEach(person -> Optional.ofNullable(person.attributes.get(attribute))
                .ifPresent(value -> bySubject
                        .computeIfAbsent(person.subject, id -> new TreeSet<>())
                        .add(value)));
        Map<String, String> values = new TreeMap<>();
        bySubject.forEach((subject, own) -> {
            if (own.size() == 1) {
                values.put(subject, own.iterator().next());
            } else if (!attribute.equals(GROUP)
                    && !attribute.equals(SITE)
                    && own.stream().allMatch(People::isNumber)) {
                values.put(
                        subject,
                        Text.number(
                                own.stream()
                                        .mapToDouble(Double::parseDouble)
                                        .average()
                                        .orElseThrow(),
                                15));
            }
        });
        return values;
    }

    Participant with(Map<String, String> others) {
        return new Participant(subject, session, others, files);
    }

    public String sessionName() {
        return session.orElse(Session.ONLY);
    }

    public Session id() {
        return new Session(subject, sessionName());
    }
}
