package dev.rolandic.analysis.fnirs;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.cohort.Modality;
import dev.rolandic.cohort.People;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Session;
import dev.rolandic.lake.Table;
import dev.rolandic.lake.Waves;
import dev.rolandic.pipeline.Declaration;
import dev.rolandic.pipeline.Findings;
import dev.rolandic.pipeline.GroupData;
import dev.rolandic.pipeline.GroupStep;
import dev.rolandic.pipeline.Request;
import dev.rolandic.stats.MeanCourse;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Gathers the sessions' own tests in one table, and gives each group's mean of the block averages, holding one person's at
 * a time.
 *
 * @param people with their group
 */
record GlmGroupStep(People people) implements GroupStep {
    private record Mean(Row name, MeanCourse course) {}

    @Override
    public Declaration declaration() {
        return Declaration.of("glm-group", 1)
                .onlyFor(Modality.FNIRS)
                .reading(Table.GLM_CONTRASTS, Table.BLOCK_AVERAGES)
                .writing(Table.GLM_TESTS, Table.BLOCK_GRAND_AVERAGES);
    }

    @Override
    public boolean isAskedFor(Request request) {
        return request.has(GlmSettings.SECTION);
    }

    @Override
    public List<Row> run(GroupData data) {
        List<Row> rows = new ArrayList<>();
        for (Session session : data.sessions()) {
            data.lake()
                    .read(Table.GLM_CONTRASTS, session)
                    .forEach(own -> rows.add(session.row(Table.GLM_TESTS)
                            .from(own, CONDITION, VERSUS, SIGNAL, BAND, VALUE, SME, T, DF, P, P_FDR, TRIALS, NOTE)));
        }
        Map<List<String>, Mean> means = new LinkedHashMap<>();
        data.sessions().stream()
                .collect(Collectors.groupingBy(Session::subject, LinkedHashMap::new, Collectors.toList()))
                .forEach((subject, sessions) -> {
                    List<Row> averages = sessions.stream()
                            .flatMap(session -> data.lake().read(Table.BLOCK_AVERAGES, session).stream())
                            .toList();
                    Row.groups(averages, CONDITION, SIGNAL, BAND)
                            .forEach(alike -> add(means, people.group(subject), alike));
                });
        means.values()
                .forEach(mean -> rows.add(Waves.put(mean.name, mean.course).with(PEOPLE, mean.course.count())));
        return rows;
    }

    /** Adds the mean of a person's sessions. */
    private static void add(Map<List<String>, Mean> means, String group, List<Row> sessions) {
        Row first = sessions.get(0);
        means.computeIfAbsent(
                        List.of(group, first.text(CONDITION), first.text(SIGNAL), first.text(BAND)),
                        key -> new Mean(
                                Table.BLOCK_GRAND_AVERAGES
                                        .row()
                                        .with(GROUP, group)
                                        .from(first, CONDITION, SIGNAL, BAND, SAMPLING_RATE_HZ, START_S),
                                new MeanCourse()))
                .course
                .add(MeanCourse.of(sessions.stream().map(row -> row.doubles(SAMPLES)))
                        .mean());
    }

    @Override
    public String methods(Findings findings) {
        return "";
    }
}
