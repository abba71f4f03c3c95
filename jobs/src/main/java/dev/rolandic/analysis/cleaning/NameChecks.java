package dev.rolandic.analysis.cleaning;

import dev.rolandic.Text;
import dev.rolandic.cohort.Participant;
import dev.rolandic.cohort.RecordingSummary;
import dev.rolandic.cohort.ReferentialLabels;
import dev.rolandic.cohort.Study;
import dev.rolandic.cohort.Survey;
import dev.rolandic.head.StandardSites;
import dev.rolandic.pipeline.Plan;
import dev.rolandic.pipeline.Preparation;
import dev.rolandic.recording.Channel;
import dev.rolandic.recording.Event;
import java.text.Normalizer;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * Tests the channels and event codes that the study file names against the recordings' headers. A fault of every recording to which a setting applies is a fault
 * of the study file.
 */
public final class NameChecks {
    private final Study study;
    private final List<Participant> wanted;
    private final Survey survey;
    private final Plan plan;

    NameChecks(Preparation prepared) {
        plan = prepared.plan();
        study = plan.study();
        wanted = plan.cohort().analysed();
        survey = prepared.survey();
    }

    /** Notes the faults in the study's settings. */
    void check() {
        Map<String, List<String>> bad = CleaningFiles.of(study).badBySubject();
        study.settings()
                .requireKnown(
                        "channels.bad-in",
                        bad.keySet(),
                        plan.cohort().listed().stream()
                                .map(Participant::subject)
                                .collect(Collectors.toCollection(TreeSet::new)),
                        "subject",
                        id -> id);
        study.withSites().forEach(this::names);
        conditionFiles();
        requireChannels(
                study,
                "channels.bad-in",
                bad.values().stream().flatMap(List::stream).toList(),
                survey.readable());
        requireChannels(study, "epochs.reference", Cleaning.of(study).referenceChannels(), survey.readable());
    }

    /** The recordings that take a setting from this site's section, or from the study's own. */
    private List<RecordingSummary> governed(Study owner, String... path) {
        return wanted.stream()
                .filter(person -> (study.at(person).overrides(path) ? study.at(person) : study)
                        .site()
                        .equals(owner.site()))
                .flatMap(survey::readable)
                .toList();
    }

    private void names(Study owner) {
        Cleaning.of(owner).conditions().forEach((name, listed) -> {
            List<RecordingSummary> recordings = governed(owner, "conditions", name);
            Set<String> codes = recordings.stream()
                    .flatMap(summary -> summary.events().keySet().stream())
                    .collect(Collectors.toCollection(TreeSet::new));
            wanted.stream()
                    .filter(person -> study.at(person).site().equals(owner.site())
                            || !study.at(person).overrides("conditions", name))
                    .flatMap(person -> listed.stream().flatMap(code -> PersonalCodes.of(person, code)))
                    .distinct()
                    .filter(code -> !recordings.isEmpty() && !codes.contains(Event.code(code)))
                    .forEach(code -> owner.settings()
                            .problem(
                                    "conditions",
                                    name,
                                    "the event code " + code + " occurs in no recording. "
                                            + (codes.isEmpty()
                                                    ? "They hold no events at all, so export them again with their annotations"
                                                    : "Use one of: " + Text.list(codes))));
        });
        responses(owner);
        requireChannels(owner, "channels.bad", Cleaning.of(owner).bad(), governed(owner, "channels", "bad"));
        Cleaning.of(owner)
                .types()
                .keySet()
                .forEach(name -> requireChannels(
                        owner, "channels.types", List.of(name), governed(owner, "channels", "types", name)));
    }

    /** A condition that its files' names leave without a file would exclude everyone. */
    private void conditionFiles() {
        Set<String> held = wanted.stream()
                .flatMap(person -> person.files().stream())
                .flatMap(file -> Cleaning.of(study).in(file).conditions().keySet().stream())
                .collect(Collectors.toSet());
        Cleaning.of(study).conditions().keySet().stream()
                .filter(name -> !held.contains(name))
                .forEach(name -> study.settings()
                        .problem(
                                "conditions",
                                name,
                                "no file's path names this condition. Use one of: "
                                        + Text.list(wanted.stream()
                                                .flatMap(person -> person.files().stream())
                                                .flatMap(file -> file.condition().stream())
                                                .distinct()
                                                .toList())));
    }

    private void responses(Study owner) {
        Responses responses = Cleaning.of(owner).responses();
        responses.correct().forEach((code, right) -> {
            Set<String> codes = governed(owner, "responses", "correct", code).stream()
                    .flatMap(summary -> summary.events().keySet().stream())
                    .collect(Collectors.toCollection(TreeSet::new));
            if (!codes.isEmpty() && Cleaning.of(owner).conditionOf(code).isEmpty()) {
                owner.settings()
                        .problem(
                                "responses.correct",
                                code,
                                "this is the code of no condition. Name the trials' own event codes");
            }
            if (!codes.isEmpty()) {
                owner.settings()
                        .requireKnown(
                                "responses.correct",
                                wanted.stream()
                                        .flatMap(person -> right.stream().flatMap(one -> PersonalCodes.of(person, one)))
                                        .distinct()
                                        .toList(),
                                codes,
                                "event",
                                Event::code);
            }
        });
    }

    /** Notes the named channels that none of these recordings has. */
    public static void requireChannels(Study owner, String key, List<String> named, List<RecordingSummary> recordings) {
        if (!named.isEmpty() && !recordings.isEmpty()) {
            Set<String> seen = new HashSet<>();
            Set<String> channels = recordings.stream()
                    .flatMap(summary -> summary.channels().stream())
                    .map(Channel::name)
                    .filter(name -> seen.add(StandardSites.key(name)))
                    .collect(Collectors.toCollection(LinkedHashSet::new));
            owner.settings()
                    .requireKnown(
                            key,
                            named.stream()
                                    .filter(name -> channels.stream()
                                            .noneMatch(channel -> ReferentialLabels.means(name, channel)))
                                    .toList(),
                            channels,
                            "channel",
                            StandardSites::key);
        }
    }

    /** Warns of event codes and sites that are spelt almost like those in the study file, and of events that go unused. */
    public List<String> nearMisses() {
        UnaryOperator<String> bare = code -> Normalizer.normalize(code, Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT)
                .replaceAll("\\s|\\.$", "");
        Set<String> warnings = new TreeSet<>();
        for (Study site : study.withSites()) {
            Set<String> listed = Cleaning.of(site).conditions().values().stream()
                    .flatMap(List::stream)
                    .map(bare)
                    .collect(Collectors.toSet());
            List<Participant> people = wanted.stream()
                    .filter(person -> study.at(person).site().equals(site.site()))
                    .toList();
            people.stream()
                    .flatMap(survey::readable)
                    .flatMap(summary -> summary.events().keySet().stream())
                    .distinct()
                    .filter(code -> Cleaning.of(site).conditionOf(code).isEmpty() && listed.contains(bare.apply(code)))
                    .forEach(code -> warnings.add(
                            "The event code \"" + code + "\" is in no condition, though one spelt almost alike is."));
            if (people.isEmpty() && !site.site().isEmpty()) {
                warnings.add("Nobody is from the site " + site.site() + ", so its settings were not used.");
            }
        }
        if (Cleaning.of(study).continuous()
                && CleaningChecks.onlyEpochsUseEvents(plan)
                && survey.all().stream()
                        .flatMap(summary -> summary.events().values().stream())
                        .anyMatch(count -> count >= Inclusion.of(study).minEpochs())) {
            warnings.add(
                    "No condition is named, so the recordings are cut into consecutive epochs and their events are not used.");
        }
        return List.copyOf(warnings);
    }
}
