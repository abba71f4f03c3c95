package dev.rolandic.analysis.questions;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.Range;
import dev.rolandic.Text;
import dev.rolandic.analysis.measures.MeasureKinds;
import dev.rolandic.analysis.signals.Signals;
import dev.rolandic.analysis.spectral.ErspSettings;
import dev.rolandic.cohort.Cohort;
import dev.rolandic.cohort.Study;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Analysis;
import dev.rolandic.pipeline.Conclusion;
import dev.rolandic.pipeline.Findings;
import dev.rolandic.pipeline.GroupStep;
import dev.rolandic.pipeline.Plan;
import dev.rolandic.report.Contents;
import dev.rolandic.statistics.Question;
import dev.rolandic.statistics.QuestionChecks;
import dev.rolandic.statistics.StatisticsSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The study's own questions and the default tests, answered of every measure and gathered in one table. */
public final class QuestionsAnalysis implements Analysis {
    @Override
    public void readSettings(Study study) {
        QuestionSettings.questions(study);
        StatisticsSettings.usesMaxT(study.settings());
    }

    @Override
    public List<GroupStep> summarySteps(Cohort cohort, Predicate<Table> made) {
        List<Table> tables = Stream.concat(MeasureRows.VALUES.stream(), MeasureRows.TESTS.stream())
                .filter(made)
                .toList();
        if (tables.isEmpty()) {
            return List.of();
        }
        Study study = cohort.study();
        QuestionSettings settings = QuestionSettings.of(cohort);
        GroupStep ofMeans = new QuestionsStep(settings, StatisticsSettings.usesMaxT(study.settings()), tables);
        StatisticsSettings statistics = settings.statistics();
        Question.Maps byDefault = statistics.correction();
        List<MapSource> sources = Stream.of(MapSource.values())
                .filter(source -> made.test(source.table))
                .toList();
        boolean maps = byDefault != Question.Maps.OFF
                || settings.inquiries().stream()
                        .anyMatch(own -> MapQuestionsStep.method(own.question(), byDefault) != Question.Maps.OFF);
        // A study of ERPs or of rest has no ERSP from which the tested times and frequencies could follow.
        boolean ersp = sources.contains(MapSource.ERSP);
        return !maps || sources.isEmpty() || !made.test(Table.MEASURE_MEANS)
                ? List.of(ofMeans)
                : List.of(
                        ofMeans,
                        new MapQuestionsStep(
                                settings,
                                sources,
                                byDefault,
                                study.settings().isAuto("statistics.times")
                                        ? new Range(
                                                ersp
                                                        ? statistics
                                                                .testedSeconds()
                                                                .from()
                                                        : 0,
                                                1e9)
                                        : statistics.testedSeconds(),
                                study.settings().isAuto("statistics.frequencies")
                                        ? new Range(0.1, 1e9)
                                        : statistics.testedHz(),
                                Signals.of(study).names()));
    }

    @Override
    public void check(Plan plan) {
        Study study = plan.study();
        for (Question question : QuestionSettings.questions(study)) {
            Consumer<String> problem = message -> study.settings().problem(Question.SECTION, question.name(), message);
            boolean sessions = question.model().variables().contains(Question.SESSION)
                    || question.among().containsKey(Question.SESSION);
            if (MeasureRows.VALUES.stream().noneMatch(plan::makes)) {
                problem.accept(
                        "the study has no measure to ask it of. Add time-frequency, power or erp-measures for EEG, or glm for fNIRS");
            } else if (sessions && !plan.makes(Table.MEASURES)) {
                problem.accept("mu clusters and behaviour pool a person's sessions, so they cannot answer it."
                        + " Add a signal, such as signals.left-mu.components = mu-left");
            } else if (question.maps()
                            .given()
                            .filter(maps -> maps != Question.Maps.OFF)
                            .isPresent()
                    && !plan.makes(Table.EFFECT_CLUSTERS)) {
                problem.accept(
                        "it asks for maps, but no signal is measured over time or frequency. Remove maps, or add time-frequency, power or erp-measures");
            } else if (!plan.cohort().analysed().isEmpty()) {
                StatisticsSettings statistics = ErspSettings.statistics(study);
                new QuestionChecks(study, plan.cohort().analysed(), statistics, question).run();
                MeasureKinds.conditions(study)
                        .ifPresent(known -> question.among().getOrDefault(Question.CONDITION, List.of()).stream()
                                .filter(name -> known.stream().noneMatch(name::equalsIgnoreCase))
                                .forEach(name -> problem.accept(
                                        "there is no condition " + name + ". Use one of: " + Text.list(known))));
            }
        }
    }

    @Override
    public List<String> warnings(Findings findings) {
        if (!findings.has(Table.EFFECTS)) {
            return List.of();
        }
        double alpha = ErspSettings.statistics(findings.study()).alpha();
        List<Row> effects = findings.rows(Table.EFFECTS);
        List<String> warnings = new ArrayList<>();
        QuestionSettings.questions(findings.study()).stream()
                .map(Question::name)
                .filter(name -> findings.isMade(Table.EFFECTS)
                        && effects.stream()
                                .noneMatch(row ->
                                        row.flag(PLANNED) && row.text(QUESTION).equals(name)))
                .forEach(
                        name -> warnings.add(
                                Question.SECTION + "." + name
                                        + " is not answered, because fewer than two included people have its measures in all its conditions and sessions."));
        for (List<Row> question :
                Row.groups(effects.stream().filter(row -> row.flag(PLANNED)).toList(), QUESTION)) {
            String place = Question.SECTION + "." + question.get(0).text(QUESTION) + ": ";
            List<Row> untested = question.stream().filter(row -> !row.has(P)).toList();
            if (!untested.isEmpty()) {
                warnings.add(place + untested.size() + " of " + Text.count(question.size(), "test")
                        + " could not be made. " + untested.get(0).text(NOTE));
            }
            question.stream()
                    .filter(row -> row.has(SMALLEST_P) && row.number(SMALLEST_P) > alpha)
                    .findFirst()
                    .filter(row -> findings.study().settings().warnings().stream()
                            .noneMatch(said -> said.startsWith(place + "with ")))
                    .ifPresent(row -> warnings.add(place + row.text(NOTE)));
        }
        findings.rows(Table.EFFECT_CLUSTERS).stream()
                .filter(row -> row.has(NOTE) && row.text(NOTE).contains("too small") && row.flag(SIGNIFICANT))
                .map(row -> "The map of " + row.text(QUESTION) + ", " + row.text(CONTRAST) + ": " + row.text(NOTE))
                .distinct()
                .limit(3)
                .forEach(warnings::add);
        List<String> heldBack = effects.stream()
                .filter(row -> EffectRows.isHeldBack(row, alpha))
                .map(row -> row.text(QUESTION))
                .distinct()
                .toList();
        if (!heldBack.isEmpty()) {
            warnings.add(
                    "Some tests of " + Text.series(heldBack)
                            + " have the smallest p that the permutations allow, and still miss the false discovery rate."
                            + " Test fewer signals and bands"
                            + (StatisticsSettings.usesMaxT(findings.study().settings())
                                    ? "."
                                    : ", or set statistics.means-correction = max-t, which applies to the measures and to your own questions."));
        }
        return warnings;
    }

    @Override
    public void report(Findings findings, Contents report) {
        if (!findings.has(Table.EFFECTS)) {
            return;
        }
        List<Question> questions = QuestionSettings.questions(findings.study());
        questions.forEach(question ->
                report.addAsked("The question “" + question.name() + "” tests " + question.describe() + "."));
        if (questions.isEmpty() && !findings.rows(Table.EFFECTS).isEmpty()) {
            report.addAsked("The study file asks no question of its own, so the default tests were made.");
        }
        new QuestionSections(findings).addTo(report);
    }

    @Override
    public List<Conclusion> conclusions(Findings findings) {
        return findings.has(Table.EFFECTS) ? Answers.of(findings).conclusions() : List.of();
    }
}
