package dev.rolandic.analysis.signals;

import dev.rolandic.InputException;
import dev.rolandic.Text;
import dev.rolandic.cohort.Cohort;
import dev.rolandic.cohort.Participant;
import dev.rolandic.cohort.Study;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.SessionData;
import dev.rolandic.settings.Settings;
import dev.rolandic.settings.Values;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The signals that a study measures. A measure is written against these, and does not know what they are made of. */
public record Signals(List<SignalRule> rules) implements Serializable {
    public static final String SECTION = "signals";
    /** Stands between the names of a pair of signals. */
    public static final String BETWEEN = "~";

    public static Signals of(Study study) {
        return study.section(Signals.class, settings -> read(study));
    }

    /** As they are for one session. */
    public static Signals of(Cohort cohort, Participant person) {
        return new Signals(of(cohort.study()).rules.stream()
                .map(rule -> rule.of(cohort, person))
                .toList());
    }

    /** The named signals come first, then the channels. */
    private static Signals read(Study study) {
        Settings settings = study.settings();
        List<SignalRule> named = new ArrayList<>();
        List<SignalRule> channels = new ArrayList<>();
        settings.each(SECTION, value -> value).forEach((name, value) -> {
            try {
                if (!name.equals(SignalEntries.CHANNELS)) {
                    named.add(SignalEntries.named(study, name, value));
                } else if (Values.is(value, "all")) {
                    channels.add(new EveryChannel());
                } else if (!Values.texts(value).isEmpty()) {
                    SignalEntries.channels(value)
                            .forEach(channel -> channels.add(new ChannelMean(channel, List.of(channel), false)));
                }
            } catch (InputException e) {
                settings.problem(SECTION, name, String.valueOf(e.getMessage()));
            }
        });
        return new Signals(Stream.concat(named.stream(), channels.stream()).toList());
    }

    /** Those whose sign means the same in everyone, as an ERP needs. */
    public Signals signed() {
        return new Signals(rules.stream().filter(SignalRule::isSigned).toList());
    }

    /** The names of the others, which are components and regions. */
    public List<String> unsigned() {
        return rules.stream()
                .filter(rule -> !rule.isSigned())
                .flatMap(rule -> rule.names().stream())
                .toList();
    }

    /** The numbers of those that are k-means clusters, by name. */
    public Map<String, Integer> clusters() {
        Map<String, Integer> clusters = new LinkedHashMap<>();
        rules.forEach(rule -> clusters.putAll(rule.clusters()));
        return clusters;
    }

    /** The tables that a step must declare in order to use them. */
    public List<Table> reads() {
        return rules.stream().flatMap(rule -> rule.reads().stream()).distinct().toList();
    }

    /** Those that the study file names one by one. */
    public List<String> names() {
        return rules.stream().flatMap(rule -> rule.names().stream()).toList();
    }

    /** Whether each EEG channel is a signal too. */
    public boolean hasEveryChannel() {
        return rules.contains(new EveryChannel());
    }

    /** Those that a session has, made one at a time. */
    public Stream<Signal> in(SessionData data) {
        return rules.stream().flatMap(rule -> rule.in(data));
    }

    /** Warnings about those that a session lacks in whole or in part, from its small tables. */
    public List<String> gaps(SessionData data) {
        return rules.stream().flatMap(rule -> rule.gaps(data)).toList();
    }

    /** A phrase for the methods text. */
    public String describe() {
        return Text.series(rules.stream().map(SignalRule::describe).toList());
    }
}
