package dev.rolandic.subject;

import dev.rolandic.Range;
import dev.rolandic.Text;
import dev.rolandic.head.StandardSites;
import dev.rolandic.recording.Channel;
import dev.rolandic.recording.ChannelType;
import dev.rolandic.study.Cleaning;
import dev.rolandic.study.Participant;
import dev.rolandic.study.Settings;
import dev.rolandic.study.Study;
import java.text.Normalizer;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** Tests the study file against the recordings' headers. A fault of every recording is a fault of the study file. */
public final class CohortChecks {
    private CohortChecks() {}

    public static void check(Study study, List<Participant> cohort, Survey survey, Bandwidth bandwidth) {
        Settings settings = study.settings();
        Cleaning cleaning = study.cleaning();
        Set<String> subjects = cohort.stream().map(Participant::subject).collect(Collectors.toCollection(TreeSet::new));
        requireKnown(settings, "recordings.skip", study.sources().skipped(), subjects, "subject", id -> id);
        requireKnown(settings, "channels.bad-in", study.badBySubject().keySet(), subjects, "subject", id -> id);
        List<Facts> readable =
                survey.all().stream().filter(facts -> facts.problem().isEmpty()).toList();
        if (survey.all().isEmpty()) {
            settings.problem("recordings.skip", "it leaves no subject. Shorten it");
            return;
        }
        if (readable.isEmpty()) {
            settings.problem(
                    "recordings.pattern",
                    "no file that it matches can be read. The first: "
                            + survey.all().iterator().next().problem());
            return;
        }

        Set<String> codes = readable.stream()
                .flatMap(facts -> facts.events().keySet().stream())
                .collect(Collectors.toCollection(TreeSet::new));
        cleaning.conditions()
                .forEach((name, listed) -> listed.stream()
                        .filter(code -> !codes.contains(Cleaning.code(code)))
                        .forEach(code -> settings.problem(
                                "conditions",
                                name,
                                "the event code " + code + " occurs in no recording. "
                                        + (codes.isEmpty()
                                                ? "They hold no events at all, so export them again with their annotations"
                                                : "Use one of: " + Text.list(codes)))));

        Set<String> channels = readable.stream()
                .flatMap(facts -> facts.channels().stream())
                .map(Channel::name)
                .collect(Collectors.toCollection(LinkedHashSet::new));
        requireKnown(settings, "channels.bad", cleaning.bad(), channels, "channel", StandardSites::key);
        requireKnown(
                settings,
                "channels.bad-in",
                study.badBySubject().values().stream().flatMap(List::stream).toList(),
                channels,
                "channel",
                StandardSites::key);
        requireKnown(settings, "channels.types", cleaning.types().keySet(), channels, "channel", StandardSites::key);
        requireKnown(
                settings, "epochs.reference", cleaning.referenceChannels(), channels, "channel", StandardSites::key);

        Set<String> pairs = readable.stream()
                .flatMap(facts -> facts.channels().stream())
                .filter(channel -> channel.type() == ChannelType.NIRS)
                .map(channel -> channel.name().replaceFirst(" .*", ""))
                .collect(Collectors.toCollection(LinkedHashSet::new));
        requireKnown(settings, "fnirs.bad", study.nirs().pruning().listed(), pairs, "pair", StandardSites::key);
        if (study.usesNirs() && pairs.isEmpty()) {
            settings.problem("fnirs.file", "no fNIRS recording can be read. Name the file beside each recording");
        }
        Range band = study.nirs().chain().bandHz();
        double fastestHz = readable.stream()
                .flatMap(facts -> facts.channels().stream())
                .filter(channel -> channel.type() == ChannelType.NIRS)
                .mapToDouble(Channel::samplingRateHz)
                .max()
                .orElse(Double.POSITIVE_INFINITY);
        if ((Double.isFinite(band.to()) ? band.to() : band.from()) >= fastestHz / 2) {
            settings.problem(
                    "fnirs.band",
                    "it is not below the Nyquist frequency, " + Text.number(fastestHz / 2) + " Hz. Lower it");
        }
        if (!study.isNirsOnly()
                && readable.stream()
                        .allMatch(facts -> facts.channels().stream()
                                        .filter(channel -> cleaning.typeOf(channel) == ChannelType.EEG)
                                        .count()
                                < 2)) {
            settings.problem("channels.types", "no recording has two EEG channels. Give the right ones the type eeg");
        }

        List<String> tooSlow = readable.stream()
                .flatMap(facts -> bandwidth.problem(facts.channels(), cleaning).stream())
                .toList();
        if (!tooSlow.isEmpty()
                && tooSlow.size()
                        == readable.stream()
                                .filter(facts -> facts.channels().stream()
                                        .anyMatch(channel -> cleaning.typeOf(channel) == ChannelType.EEG))
                                .count()) {
            settings.problem(bandwidth.key(), tooSlow.get(0));
        }
    }

    /** Names the event codes that look like a condition's but are spelt otherwise, and so are left out. */
    public static List<String> nearMisses(Cleaning cleaning, Survey survey) {
        UnaryOperator<String> bare = code -> Normalizer.normalize(code, Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT)
                .replaceAll("\\s|\\.$", "");
        Set<String> listed = cleaning.conditions().values().stream()
                .flatMap(List::stream)
                .map(bare)
                .collect(Collectors.toSet());
        return survey.all().stream()
                .flatMap(facts -> facts.events().keySet().stream())
                .distinct()
                .sorted()
                .filter(code -> cleaning.conditionOf(code).isEmpty() && listed.contains(bare.apply(code)))
                .map(code -> "The event code \"" + code + "\" is in no condition, though one spelt almost alike is.")
                .toList();
    }

    private static void requireKnown(
            Settings settings,
            String key,
            Collection<String> named,
            Set<String> known,
            String kind,
            UnaryOperator<String> form) {
        Set<String> forms = known.stream().map(form).collect(Collectors.toSet());
        named.stream()
                .filter(name -> !forms.contains(form.apply(name)))
                .forEach(name -> settings.problem(
                        key, "there is no " + kind + " " + name + ". Use one of: " + Text.list(known)));
    }
}
