package dev.rolandic.analysis.signals;

import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.SessionData;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The members of a k-means cluster. Those are known only across sessions, so a group step measures it. */
record ClusterRule(String name, int number) implements SignalRule {
    @Override
    public List<Table> reads() {
        return List.of();
    }

    @Override
    public List<String> names() {
        return List.of(name);
    }

    @Override
    public Map<String, Integer> clusters() {
        return Map.of(name, number);
    }

    @Override
    public Stream<Signal> in(SessionData data) {
        return Stream.empty();
    }

    @Override
    public Stream<String> gaps(SessionData data) {
        return Stream.empty();
    }

    @Override
    public String describe() {
        return "the components of k-means cluster " + number + " (“" + name + "”)";
    }
}
