package dev.rolandic.subject;

import dev.rolandic.Text;
import dev.rolandic.head.StandardSites;
import dev.rolandic.lake.TryLaterException;
import dev.rolandic.recording.Channel;
import dev.rolandic.study.Cleaning;
import dev.rolandic.study.Participant;
import dev.rolandic.study.PersonalCodes;
import dev.rolandic.study.ReferentialLabels;
import dev.rolandic.study.Responses;
import dev.rolandic.study.Settings;
import dev.rolandic.study.Study;
import java.text.Normalizer;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Tests the study file against the recordings' headers. A fault of every recording to which a setting applies is a fault
 * of the study file.
 */
public final class CohortChecks {
    private final Study study;
    private final List<Participant> wanted;
    private final Survey survey;

    public CohortChecks(Study study, List<Participant> wanted, Survey survey) {
        this.study = study;
        this.wanted = wanted;
        this.survey = survey;
    }

    /** Notes the faults in the study's settings. The cohort includes those who are skipped. */
    public void check(List<Participant> cohort, Set<String> steps) {
        Settings settings = study.settings();
        Set<String> subjects = cohort.stream().map(Participant::subject).collect(Collectors.toCollection(TreeSet::new));
        requireKnown(settings, "recordings.skip", study.sources().skipped(), subjects, "subject", id -> id);
        requireKnown(settings, "channels.bad-in", study.badBySubject().keySet(), subjects, "subject", id -> id);
        List<Facts> readable =
                survey.all().stream().filter(facts -> facts.problem().isEmpty()).toList();
        if (survey.all().isEmpty()) {
            settings.problem("recordings.skip", "it leaves no subject. Shorten it");
        } else if (readable.isEmpty() && survey.all().stream().anyMatch(Facts::arriving)) {
            throw new TryLaterException("No recording is older than limits.settle yet. Try again later.");
        } else if (readable.isEmpty()) {
            settings.problem(
                    "recordings.pattern",
                    "no file that it matches can be read. The first: "
                            + survey.all().iterator().next().problem());
        } else {
            study.withSites().forEach(this::names);
            conditionFiles();
            requireChannels(
                    study,
                    "channels.bad-in",
                    study.badBySubject().values().stream().flatMap(List::stream).toList(),
                    readable);
            requireChannels(study, "epochs.reference", study.cleaning().referenceChannels(), readable);
            new SignalChecks(study, wanted, survey).check(readable, steps);
            String microphone = study.envelopes().voice().channel();
            requireChannels(
                    study,
                    "voice.channel",
                    study.usesEcog() && !microphone.isEmpty() ? List.of(microphone) : List.of(),
                    readable);
        }
    }

    private Stream<Facts> readable(Participant person) {
        return person.files().stream()
                .map(survey::facts)
                .filter(facts -> facts.problem().isEmpty());
    }

    /** The recordings that take a setting from this site's section, or from the study's own. */
    private List<Facts> governed(Study owner, String... path) {
        return wanted.stream()
                .filter(person -> (study.at(person).overrides(path) ? study.at(person) : study)
                        .site()
                        .equals(owner.site()))
                .flatMap(this::readable)
                .toList();
    }

    private void names(Study owner) {
        owner.cleaning().conditions().forEach((name, listed) -> {
            List<Facts> recordings = governed(owner, "conditions", name);
            Set<String> codes = recordings.stream()
                    .flatMap(facts -> facts.events().keySet().stream())
                    .collect(Collectors.toCollection(TreeSet::new));
            wanted.stream()
                    .filter(person -> study.at(person).site().equals(owner.site())
                            || !study.at(person).overrides("conditions", name))
                    .flatMap(person -> listed.stream().flatMap(code -> PersonalCodes.of(person, code)))
                    .distinct()
                    .filter(code -> !recordings.isEmpty() && !codes.contains(Cleaning.code(code)))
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
        requireChannels(owner, "channels.bad", owner.cleaning().bad(), governed(owner, "channels", "bad"));
        owner.cleaning()
                .types()
                .keySet()
                .forEach(name -> requireChannels(
                        owner, "channels.types", List.of(name), governed(owner, "channels", "types", name)));
    }

    /** A condition that its files' names leave without a file would exclude everyone. */
    private void conditionFiles() {
        Set<String> held = wanted.stream()
                .flatMap(person -> person.files().stream())
                .flatMap(file -> study.cleaning().in(file).conditions().keySet().stream())
                .collect(Collectors.toSet());
        study.cleaning().conditions().keySet().stream()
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
        Responses responses = owner.cleaning().responses();
        responses.correct().forEach((code, right) -> {
            Set<String> codes = governed(owner, "responses", "correct", code).stream()
                    .flatMap(facts -> facts.events().keySet().stream())
                    .collect(Collectors.toCollection(TreeSet::new));
            if (!codes.isEmpty() && owner.cleaning().conditionOf(code).isEmpty()) {
                owner.settings()
                        .problem(
                                "responses.correct",
                                code,
                                "this is the code of no condition. Name the trials' own event codes");
            }
            if (!codes.isEmpty()) {
                requireKnown(
                        owner.settings(),
                        "responses.correct",
                        wanted.stream()
                                .flatMap(person -> right.stream().flatMap(one -> PersonalCodes.of(person, one)))
                                .distinct()
                                .toList(),
                        codes,
                        "event",
                        Cleaning::code);
            }
        });
    }

    private static void requireChannels(Study owner, String key, List<String> named, List<Facts> recordings) {
        if (!named.isEmpty() && !recordings.isEmpty()) {
            Set<String> seen = new HashSet<>();
            Set<String> channels = recordings.stream()
                    .flatMap(facts -> facts.channels().stream())
                    .map(Channel::name)
                    .filter(name -> seen.add(StandardSites.key(name)))
                    .collect(Collectors.toCollection(LinkedHashSet::new));
            requireKnown(
                    owner.settings(),
                    key,
                    named.stream()
                            .filter(name ->
                                    channels.stream().noneMatch(channel -> ReferentialLabels.means(name, channel)))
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
            Set<String> listed = site.cleaning().conditions().values().stream()
                    .flatMap(List::stream)
                    .map(bare)
                    .collect(Collectors.toSet());
            List<Participant> people = wanted.stream()
                    .filter(person -> study.at(person).site().equals(site.site()))
                    .toList();
            people.stream()
                    .flatMap(this::readable)
                    .flatMap(facts -> facts.events().keySet().stream())
                    .distinct()
                    .filter(code -> site.cleaning().conditionOf(code).isEmpty() && listed.contains(bare.apply(code)))
                    .forEach(code -> warnings.add(
                            "The event code \"" + code + "\" is in no condition, though one spelt almost alike is."));
            if (people.isEmpty() && !site.site().isEmpty()) {
                warnings.add("Nobody is from the site " + site.site() + ", so its settings were not used.");
            }
        }
        if (study.cleaning().continuous()
                && !study.usesNirs()
                && !study.has("classify")
                && !study.has("features")
                && survey.all().stream()
                        .flatMap(facts -> facts.events().values().stream())
                        .anyMatch(count -> count >= study.inclusion().minEpochs())) {
            warnings.add(
                    "No condition is named, so the recordings are cut into consecutive epochs and their events are not used.");
        }
        return List.copyOf(warnings);
    }

    static void requireKnown(
            Settings settings,
            String key,
            Collection<String> named,
            Set<String> known,
            String kind,
            UnaryOperator<String> form) {
        Set<String> forms = known.stream().map(form).collect(Collectors.toSet());
        List<String> unknown = named.stream()
                .filter(name -> !forms.contains(form.apply(name)))
                .distinct()
                .toList();
        if (!unknown.isEmpty()) {
            settings.problem(
                    key,
                    "there is no " + kind + " " + String.join(" or ", unknown) + ". Use one of: " + Text.list(known));
        }
    }
}
