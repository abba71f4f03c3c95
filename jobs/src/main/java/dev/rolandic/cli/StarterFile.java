package dev.rolandic.cli;

import com.typesafe.config.ConfigUtil;
import dev.rolandic.cohort.FolderGuess;
import dev.rolandic.head.StandardSites;
import dev.rolandic.recording.Channel;
import dev.rolandic.recording.ChannelType;
import dev.rolandic.storage.Location;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** The text of a first study file for the recordings that were found. */
record StarterFile(Location input, Location file, FolderGuess guess, StarterAnalysis analysis) {
    private static final String TEMPLATE = """
            # docs/settings.md explains every setting. Paths start at this file.
            name = %s
            input = %s
            output = %s

            recordings {
              %s
            }

            %s

            # The channels that were found, by the type inferred. Correct one with channels.types { X1 = emg }.
            %s

            %s""";

    private static final String NAME_THE_CODES = """
            take the # off each event code that starts a trial, and put the condition's name before the =.
            # Several codes may share a condition, as in speech = ["S 1", "S 2"]. A code that differs between people comes from a
            # column of the participants table, as in left = ["{left code}"].
            """;

    private static final String NO_TRIALS = """
            # With no condition, all of a session's files are one state, named rest. To tell them apart, write a part such as
            # {condition:01=eyes-open|02=eyes-closed} in the pattern. For the span of an event, name its code here.
            conditions {}""";

    private static final String NO_CODES = """
            the averages have no event codes. Put {condition} in the pattern, and name each condition as
            # the paths do, with any code.
            conditions {
              # standard = [1]
            }""";

    String text() {
        return TEMPLATE.formatted(
                ConfigUtil.quoteString(input.name()),
                ConfigUtil.quoteString(fromFile(input)),
                ConfigUtil.quoteString(
                        input.contains(file) ? fromFile(input.parent().resolve(input.name() + "-results")) : "results"),
                recordings().stream().map(StarterFile::oneLine).collect(Collectors.joining("\n  ")),
                conditions(),
                channels(),
                analysis.text());
    }

    /** A line break in a name would end its comment. */
    private static String oneLine(String text) {
        return text.replaceAll("\\p{Cc}", " ");
    }

    /** Relative where the folder lies near the study file, so that the two can be moved together. */
    private String fromFile(Location folder) {
        if (Location.isAddress(folder.path()) || Location.isAddress(file.path())) {
            return folder.path();
        }
        String relative =
                Path.of(file.parent().path()).relativize(Path.of(folder.path())).toString();
        return relative.isEmpty() ? "." : relative.startsWith("../../") ? folder.path() : relative;
    }

    private List<String> recordings() {
        List<String> lines = new ArrayList<>(guess.settings());
        if (analysis.kind() == StudyKind.AVERAGES) {
            lines.add("# Each stored epoch seems to be an average. If it is a single trial, write false.");
            lines.add("averaged = true");
            if (conditionsInPaths().isEmpty()) {
                lines.add(
                        "# If the paths tell the conditions apart and the event codes do not, put {condition} in the pattern.");
            }
        } else if (analysis.kind().needsTrials() && !analysis.codes().markTrials()) {
            lines.add(
                    StarterAnalysis.ASK
                            + "the recordings mark no trials. Name each one's table of onset (in seconds) and trial_type, by its path from the input folder.");
            lines.add("# events = \"events/{subject}.tsv\"");
        }
        return lines;
    }

    /** Each condition that the paths name, with the codes in its files. */
    private Map<String, Set<String>> conditionsInPaths() {
        Map<String, String> byPath = new HashMap<>();
        guess.files()
                .values()
                .forEach(own -> own.forEach(raw -> raw.condition().ifPresent(name -> byPath.put(raw.path(), name))));
        Map<String, Set<String>> codes = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        analysis.recordings()
                .forEach(recording -> Optional.ofNullable(
                                byPath.get(recording.file().path()))
                        .ifPresent(name -> codes.computeIfAbsent(name, key -> new TreeSet<>())
                                .addAll(recording.onsetsSeconds().keySet())));
        return codes;
    }

    private String conditions() {
        Map<String, Set<String>> named = conditionsInPaths();
        if (analysis.kind() == StudyKind.REST) {
            named.values().forEach(Set::clear);
        } else if (!named.isEmpty() && analysis.codes().isEmpty()) {
            named.values().forEach(codes -> codes.add("1"));
        }
        if (!named.isEmpty()) {
            return named.entrySet().stream()
                    .map(own -> "  " + ConfigUtil.quoteString(own.getKey()) + " = "
                            + own.getValue().stream()
                                    .map(ConfigUtil::quoteString)
                                    .toList())
                    .collect(Collectors.joining(
                            "\n",
                            "# The paths name the conditions. To rename one, do so in the pattern too, as in {condition:a=standard|b=deviant}.\nconditions {\n",
                            "\n}"));
        }
        EventCodes codes = analysis.codes();
        String offered = "conditions {\n" + codes.offers() + "\n}";
        return switch (analysis.kind()) {
            case REST -> NO_TRIALS;
            case NIRS ->
                codes.isEmpty()
                        ? "# The recordings hold no events, and haemoglobin needs none."
                        : "# Each line without a # is a condition of the GLM. Put its name before the =. Several codes may share one.\n"
                                + "conditions {\n" + codes.offers(codes.recurring()) + "\n}";
            default ->
                StarterAnalysis.ASK
                        + (!codes.isEmpty()
                                ? NAME_THE_CODES + offered
                                : analysis.kind() == StudyKind.AVERAGES
                                        ? NO_CODES
                                        : "name each condition with its codes in the table of events.\nconditions {\n  # trial = [\"go\"]\n}");
        };
    }

    /** Each channel once, however the files spell it, and each fNIRS pair once for all its wavelengths. */
    private String channels() {
        Map<ChannelType, List<String>> byType = new TreeMap<>();
        Set<String> seen = new HashSet<>();
        for (Channel channel : analysis.recordings().stream()
                .flatMap(recording -> recording.channels().stream())
                .distinct()
                .toList()) {
            String name = channel.type() == ChannelType.NIRS ? channel.name().replaceFirst(" .*", "") : channel.name();
            if (seen.add(channel.type() == ChannelType.EEG ? StandardSites.key(name) : name)) {
                byType.computeIfAbsent(channel.type(), type -> new ArrayList<>())
                        .add(oneLine(name));
            }
        }
        return byType.entrySet().stream()
                .map(kind -> ("#   " + kind.getKey().label() + ": " + String.join(", ", kind.getValue()))
                        .replaceAll("(.{95,}?,) ", "$1\n#     "))
                .collect(Collectors.joining("\n"));
    }
}
