package dev.rolandic.analysis.questions;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.InputException;
import dev.rolandic.Range;
import dev.rolandic.Text;
import dev.rolandic.analysis.measures.ChannelPlaces;
import dev.rolandic.lake.Lake;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Session;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Declaration;
import dev.rolandic.pipeline.Findings;
import dev.rolandic.pipeline.GroupData;
import dev.rolandic.pipeline.GroupStep;
import dev.rolandic.statistics.Hypothesis;
import dev.rolandic.statistics.Question;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Asks the questions at every time, frequency and channel. Each map is read and tested on one executor.
 *
 * @param byDefault the study's own correction of maps
 * @param named the signals that the study file names
 */
record MapQuestionsStep(
        QuestionSettings settings,
        List<MapSource> sources,
        Question.Maps byDefault,
        Range testedSeconds,
        Range testedHz,
        List<String> named)
        implements GroupStep {
    /** A question that is narrowed to bands or windows is about their means, unless it says otherwise. */
    static Question.Maps method(Question question, Question.Maps byDefault) {
        return question.maps()
                .given()
                .orElse(
                        question.scope().bands().isEmpty()
                                        && question.scope().windows().isEmpty()
                                ? byDefault
                                : Question.Maps.OFF);
    }

    @Override
    public Declaration declaration() {
        return Declaration.of("map-questions", 1)
                .reading(Stream.concat(
                                Stream.of(Table.MEASURE_MEANS, Table.CHANNELS),
                                sources.stream().map(source -> source.table))
                        .distinct()
                        .toList())
                .writing(Table.EFFECT_CLUSTERS, Table.EFFECT_MAPS);
    }

    @Override
    public List<Row> run(GroupData data) {
        if (data.subjects().size() < 2) {
            return List.of();
        }
        Lake lake = data.lake();
        List<Row> means = lake.read(Table.MEASURE_MEANS);
        List<String> conditions = Stream.concat(
                        settings.statistics().conditions().stream(),
                        means.stream().map(row -> row.text(CONDITION)))
                .distinct()
                .toList();
        ChannelPlaces places =
                ChannelPlaces.of(lake.read(Table.CHANNELS, data.sessions().get(0)));
        List<MapJob> jobs = new ArrayList<>();
        BiConsumer<Hypothesis, Question.Maps> add = (hypothesis, method) -> sources.stream()
                .filter(source -> method != Question.Maps.OFF && suits(source, hypothesis, means))
                .forEach(source -> jobs.add(new MapJob(hypothesis, source, method, this, places)));
        settings.inquiries()
                .forEach(inquiry -> settings.hypotheses(inquiry, conditions)
                        .forEach(hypothesis -> add.accept(hypothesis, method(inquiry.question(), byDefault))));
        settings.defaults(means).stream()
                .filter(own -> !own.isWithinGroup())
                .forEach(hypothesis -> add.accept(hypothesis, byDefault));
        List<Session> sessions = data.sessions();
        List<List<Row>> maps = data
                .engine()
                .onExecutors("Maps", jobs, 1, job -> job.run(lake, sessions), job -> {
                    throw new InputException(
                            "The maps of " + job.hypothesis().contrast().question()
                                    + " ended every executor that tried them. " + MapJob.SMALLER);
                })
                .stream()
                .flatMap(List::stream)
                .toList();
        IntStream.range(0, maps.size()).forEach(m -> maps.get(m).forEach(row -> row.with(MAP_NUMBER, m + 1)));
        return maps.stream().flatMap(List::stream).toList();
    }

    private boolean suits(MapSource source, Hypothesis hypothesis, List<Row> means) {
        return Question.Scope.allows(hypothesis.scope().measures(), source.measure)
                && (!hypothesis.isAgainstZero() || settings.aboutZero().contains(source.measure))
                && hypothesis.occasions().stream()
                        .map(Hypothesis.Occasion::condition)
                        .allMatch(condition -> (source.table != Table.TRIAL_MAPS
                                        && settings.statistics().conditions().contains(condition))
                                || means.stream()
                                        .anyMatch(row -> row.text(CONDITION).equals(condition)
                                                && row.text(MEASURE).equals(source.measure)));
    }

    @Override
    public String methods(Findings findings) {
        Set<String> used = findings.rows(Table.EFFECT_CLUSTERS).stream()
                .filter(row -> row.has(P_CORRECTED))
                .map(row -> row.text(CORRECTION))
                .collect(Collectors.toSet());
        List<String> ways = new ArrayList<>();
        if (used.contains(Text.label(Question.Maps.CLUSTER_MASS))) {
            ways.add("the mass of clusters of points with p < "
                    + Text.number(settings.statistics().clusterThreshold()) + " (Maris and Oostenveld 2007)");
        }
        if (used.contains(Text.label(Question.Maps.TFCE))) {
            ways.add(
                    "threshold-free cluster enhancement with E = 0.5, H = 2 and steps of 0.1 (Smith and Nichols 2009)");
        }
        return ways.isEmpty()
                ? ""
                : "The signals were also tested point by point, with changes of power as the trials' mean log power. The family-wise error rate of each map was held at "
                        + Text.number(settings.statistics().alpha()) + " by " + String.join(" or by ", ways)
                        + ". Channels formed one map, with neighbours from a Delaunay triangulation of the cap, and every other signal formed its own.";
    }
}
