package dev.rolandic.analysis.signals;

import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValue;
import dev.rolandic.InputException;
import dev.rolandic.Text;
import dev.rolandic.cohort.ReferentialLabels;
import dev.rolandic.cohort.Study;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.SessionData;
import dev.rolandic.settings.Fields;
import dev.rolandic.settings.Settings;
import dev.rolandic.settings.Values;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The signals that a study measures. A measure is written against these, and does not know what they are made of. */
public record Signals(List<SignalRule> rules) implements Serializable {
    public static final String SECTION = "signals";
    static final String CHANNELS = "channels";

    public static Signals of(Study study) {
        return study.section(Signals.class, Signals::read);
    }

    /** The named signals come first, then the channels. */
    private static Signals read(Settings settings) {
        List<SignalRule> named = new ArrayList<>();
        List<SignalRule> channels = new ArrayList<>();
        settings.each(SECTION, value -> value).forEach((name, value) -> {
            try {
                if (!name.equals(CHANNELS)) {
                    named.add(named(name, value));
                } else if (Values.is(value, "all")) {
                    channels.add(new EveryChannel());
                } else if (!Values.texts(value).isEmpty()) {
                    channels(value).forEach(channel -> channels.add(new ChannelMean(channel, List.of(channel))));
                }
            } catch (InputException e) {
                settings.problem(SECTION, name, String.valueOf(e.getMessage()));
            }
        });
        return new Signals(Stream.concat(named.stream(), channels.stream()).toList());
    }

    private static SignalRule named(String name, ConfigValue value) {
        if (name.isBlank() || !(value instanceof ConfigObject)) {
            throw new InputException(
                    "this is neither the key channels nor a named signal. Write channels = [Fz, Cz] for"
                            + " each channel alone, or a name with braces, such as frontal { channels = [Fz, Cz] }, for their mean");
        }
        return new ChannelMean(name, Fields.of(value, CHANNELS).get(CHANNELS, Signals::channels));
    }

    private static List<String> channels(ConfigValue value) {
        List<String> channels =
                Values.several(item -> Values.text(item).strip()).read(value);
        for (int c = 0; c < channels.size(); c++) {
            for (String earlier : channels.subList(0, c)) {
                if (ReferentialLabels.means(earlier, channels.get(c))) {
                    throw new InputException(
                            earlier + " and " + channels.get(c) + " are the same channel. List it once");
                }
            }
        }
        return channels;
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
