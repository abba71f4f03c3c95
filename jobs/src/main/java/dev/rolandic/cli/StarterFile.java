package dev.rolandic.cli;

import static java.util.Objects.requireNonNull;

import com.typesafe.config.ConfigUtil;
import dev.rolandic.Text;
import dev.rolandic.head.DipoleFitter;
import dev.rolandic.head.StandardSites;
import dev.rolandic.recording.Channel;
import dev.rolandic.recording.ChannelType;
import dev.rolandic.signal.Resampler;
import dev.rolandic.storage.Location;
import dev.rolandic.study.FolderGuess;
import dev.rolandic.subject.Facts;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;

/** The text of a first study file for the recordings that were found. */
record StarterFile(Location input, Location file, FolderGuess guess, List<Facts> recordings) {
    private static final int MAX_CODES = 100;

    /** The mu analysis reaches 34 Hz. */
    private static final double MIN_RATE_HZ = 80;

    private static final String TEMPLATE = """
            # docs/settings.md explains every setting. Paths start at this file.
            name = %s
            input = %s
            output = %s

            recordings {
              %s
            }

            # THE ONE EDIT: take the # off each event code that starts a trial, and put the condition's name before the =.
            # Several codes may share a condition, as in speech = ["S 1", "S 2"].
            conditions {
            %s
            }

            # The channels that were found, by the type inferred. Correct one with channels.types { X1 = emg }.
            %s

            filter {
              band = [3 Hz, 34 Hz]
              resample = %s
            }

            epochs {
              window = [-3 s, 4 s]
              reference = average
              # High enough to leave blinks in for ICA to separate.
              reject = 500 uV
            }

            ersp.baseline = [-2 s, -1 s]

            %s
            """;

    String text() {
        List<Channel> channels = recordings.stream()
                .flatMap(facts -> facts.channels().stream())
                .distinct()
                .toList();
        List<Channel> eeg = channels.stream()
                .filter(channel -> channel.type() == ChannelType.EEG)
                .toList();
        double[] rates = eeg.stream()
                .mapToDouble(Channel::samplingRateHz)
                .distinct()
                .sorted()
                .toArray();
        boolean resample = rates.length > 1 || (rates.length == 1 && rates[0] > 256);
        boolean placed = recordings.get(0).electrodes() > 0
                || 2
                                * eeg.stream()
                                        .filter(channel -> StandardSites.find(channel.name())
                                                .isPresent())
                                        .count()
                        > eeg.size();
        boolean enough =
                recordings.get(0).channels().stream().filter(eeg::contains).count() >= DipoleFitter.MIN_ELECTRODES;
        String analysis = eeg.isEmpty() && channels.stream().anyMatch(channel -> channel.type() == ChannelType.NIRS)
                ? "# From intensities to haemoglobin. Add classify {} to tell the events from the rest.\nfnirs {}"
                : placed && enough
                        ? "# ICA, dipoles, clusters, the choice of mu components and their statistics.\nmu {}\nstatistics.windows.task = [0.5 s, 2.5 s]"
                        : "# Dipoles need " + DipoleFitter.MIN_ELECTRODES
                                + " EEG channels with positions. With channels.positions = \"cap.sfp\", add mu {}.\nica {}\nspectra {}";
        return TEMPLATE.formatted(
                ConfigUtil.quoteString(input.name()),
                ConfigUtil.quoteString(fromFile(input)),
                ConfigUtil.quoteString(
                        input.contains(file) ? fromFile(input.parent().resolve(input.name() + "-results")) : "results"),
                String.join("\n  ", guess.settings()),
                conditions(),
                channels(channels),
                resample
                        ? Text.number(Math.min(256, Math.max(MIN_RATE_HZ / Resampler.PASSBAND, rates[0]))) + " Hz"
                        : "off",
                analysis);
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

    private String conditions() {
        Map<String, List<Integer>> counts = new TreeMap<>();
        recordings.forEach(facts -> facts.events()
                .forEach((code, count) ->
                        counts.computeIfAbsent(code, c -> new ArrayList<>()).add(count)));
        if (counts.isEmpty()) {
            return "  # The recordings hold no events. Name a table of them in recordings.events.";
        }
        ToIntFunction<String> total = code -> requireNonNull(counts.get(code)).stream()
                .mapToInt(count -> count)
                .sum();
        return counts.keySet().stream()
                        .sorted(Comparator.comparingInt(total).reversed())
                        .limit(MAX_CODES)
                        .sorted()
                        .map(code -> "  # "
                                + ("code-" + code)
                                        .replaceAll("[^A-Za-z0-9]+", "-")
                                        .replaceFirst("-$", "") + " = [" + ConfigUtil.quoteString(code) + "]  # "
                                + Text.count(total.applyAsInt(code), "time") + " in "
                                + Text.count(requireNonNull(counts.get(code)).size(), "file"))
                        .collect(Collectors.joining("\n"))
                + (counts.size() > MAX_CODES
                        ? "\n  # and " + (counts.size() - MAX_CODES) + " rarer codes, which rolandic inspect shows"
                        : "");
    }

    private static String channels(List<Channel> channels) {
        return channels.stream()
                .collect(Collectors.groupingBy(
                        Channel::type,
                        TreeMap::new,
                        Collectors.mapping(
                                channel -> channel.name().replaceAll("\\p{Cc}", " "),
                                Collectors.toCollection(LinkedHashSet::new))))
                .entrySet()
                .stream()
                .map(kind -> ("#   " + kind.getKey().label() + ": " + String.join(", ", kind.getValue()))
                        .replaceAll("(.{95,}?,) ", "$1\n#     "))
                .collect(Collectors.joining("\n"));
    }
}
