package dev.rolandic.analysis.questions;

import dev.rolandic.analysis.measures.MeasureKinds;
import dev.rolandic.analysis.spectral.ErspSettings;
import dev.rolandic.cohort.Cohort;
import dev.rolandic.cohort.People;
import dev.rolandic.cohort.Study;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.statistics.DefaultHypothesis;
import dev.rolandic.statistics.Hypothesis;
import dev.rolandic.statistics.Inquiry;
import dev.rolandic.statistics.Question;
import dev.rolandic.statistics.StatisticsSettings;
import java.io.Serializable;
import java.util.List;

/**
 * What all questions of a study share.
 *
 * @param people with the columns of the default comparisons
 * @param aboutZero the measures for which 0 means no response
 */
record QuestionSettings(
        List<Inquiry> inquiries, StatisticsSettings statistics, People people, List<String> aboutZero, long seed)
        implements Serializable {
    static List<Question> questions(Study study) {
        record Read(List<Question> questions) {}
        return study.section(Read.class, settings -> new Read(Question.all(settings))).questions;
    }

    static QuestionSettings of(Cohort cohort) {
        Study study = cohort.study();
        StatisticsSettings statistics = ErspSettings.statistics(study);
        return new QuestionSettings(
                questions(study).stream()
                        .map(question -> Inquiry.of(question, cohort.analysed(), statistics.conditions()))
                        .toList(),
                statistics,
                People.of(cohort.listed(), statistics.design().columns()),
                MeasureKinds.aboutZero(study),
                study.seed());
    }

    List<Hypothesis> hypotheses(Inquiry inquiry, List<String> conditions) {
        return inquiry.hypotheses(conditions, statistics.permutations(), seed);
    }

    /** Given rows of measures or of their means, which show what contrasts of single trials there are. */
    List<DefaultHypothesis> defaults(List<Row> measures) {
        return DefaultHypothesis.all(
                statistics, MeasureKinds.contrastsIn(measures, statistics), people, seed, Table.MEASURE_TESTS);
    }
}
