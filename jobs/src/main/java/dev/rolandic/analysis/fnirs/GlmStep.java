package dev.rolandic.analysis.fnirs;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.Text;
import dev.rolandic.analysis.cleaning.Cleaning;
import dev.rolandic.analysis.cleaning.Sequences;
import dev.rolandic.analysis.signals.Signals;
import dev.rolandic.cohort.Modality;
import dev.rolandic.cohort.Participant;
import dev.rolandic.cohort.RawFile;
import dev.rolandic.cohort.Run;
import dev.rolandic.cohort.Study;
import dev.rolandic.fnirs.Glm;
import dev.rolandic.fnirs.NirsSeries;
import dev.rolandic.fnirs.Pair;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Assessment;
import dev.rolandic.pipeline.Declaration;
import dev.rolandic.pipeline.DryRun;
import dev.rolandic.pipeline.Findings;
import dev.rolandic.pipeline.SessionData;
import dev.rolandic.pipeline.SessionStep;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoublePredicate;

/**
 * Fits a general linear model to each signal in each run, combines the runs, and averages the blocks.
 *
 * @param unfiltered makes the model's data, since a band-pass would defeat the prewhitening
 * @param codes for each run, the event codes of the conditions that it may hold
 */
record GlmStep(
        GlmSettings settings,
        NirsStep unfiltered,
        PairSignals signals,
        List<String> conditions,
        List<Map<String, List<String>>> codes,
        Sequences sequences)
        implements SessionStep {

    static GlmStep of(Study study, Participant person, NirsStep filtered) {
        Cleaning cleaning = Cleaning.of(study, person);
        return new GlmStep(
                GlmSettings.of(study),
                filtered.withoutBandPass(),
                PairSignals.of(study),
                List.copyOf(cleaning.conditions().keySet()),
                person.files().stream()
                        .map(file -> cleaning.in(file).conditions())
                        .toList(),
                cleaning.sequences());
    }

    @Override
    public Declaration declaration() {
        return Declaration.of(GlmSettings.SECTION, 1)
                .alsoSetIn(Signals.SECTION)
                .onlyFor(Modality.FNIRS)
                .reading(Table.FNIRS, Table.FNIRS_CHANNELS)
                .writing(
                        Table.GLM_RUNS,
                        Table.GLM_MEASURES,
                        Table.GLM_CONTRASTS,
                        Table.BLOCK_AVERAGES,
                        Table.FNIRS_LAYOUT);
    }

    @Override
    public List<RawInput> opens(List<RawFile> recordings) {
        return unfiltered.files();
    }

    @Override
    public List<Row> run(SessionData data) {
        List<Row> rows = new ArrayList<>();
        SessionActivation activation = new SessionActivation(settings, conditions);
        Map<String, Row> layout = new LinkedHashMap<>();
        for (int i = 0; i < unfiltered.files().size(); i++) {
            int number = i + 1;
            try (Run run = Run.open(unfiltered.files().get(i).file())) {
                RunSeries filtered = new RunSeries(data.rows(Table.FNIRS).stream()
                        .filter(row -> row.integer(RUN) == number)
                        .toList());
                rows.add(model(run, i, filtered, activation).with(RUN, number));
                Pair.of(run.header()).stream()
                        .filter(pair -> pair.separationMm() > 0 && settings.isLong(unfiltered.separationMm(pair)))
                        .forEach(pair -> layout.putIfAbsent(pair.name(), placed(pair)));
            }
        }
        rows.addAll(layout.values());
        rows.addAll(activation.rows());
        return rows;
    }

    private static Row placed(Pair pair) {
        return Table.FNIRS_LAYOUT
                .row()
                .with(PAIR, pair.name())
                .with(SOURCE_MM, pair.optics().get(0).sourceMm().toArray())
                .with(DETECTOR_MM, pair.optics().get(0).detectorMm().toArray());
    }

    private ConditionEvents events(Run run, int index) {
        return ConditionEvents.of(run.recording().events(), conditions, codes.get(index), sequences, settings);
    }

    private List<String> kept(Run run, RunSeries series, DoublePredicate separationMm) {
        return Pair.of(run.header()).stream()
                .filter(pair -> series.has(pair.name()) && separationMm.test(unfiltered.separationMm(pair)))
                .map(Pair::name)
                .toList();
    }

    /** Adds one run's fits and blocks to the session's, and returns its row of glm_runs. */
    private Row model(Run run, int index, RunSeries filtered, SessionActivation activation) {
        RunSeries series = new RunSeries(unfiltered.process(run, index));
        ConditionEvents events = events(run, index);
        List<String> longPairs = kept(run, series, settings::isLong);
        List<String> shortPairs = kept(run, series, mm -> mm > 0 && mm < settings.shortUnderMm());
        double driftHz = settings.driftHz().orElse(Glm.driftHz(events.seconds()));
        List<String> warnings = new ArrayList<>(events.warnings());
        if (longPairs.isEmpty()) {
            warnings.add("the GLM leaves out a run in which no good pair lies within glm.long-channels");
        } else {
            Glm glm = new Glm(
                    series.of(longPairs.get(0), RunSeries.BANDS.get(0)),
                    events.seconds(),
                    RunSeries.BANDS.stream()
                            .filter(band -> !shortPairs.isEmpty())
                            .map(band -> series.of(shortPairs, band))
                            .toList(),
                    driftHz,
                    settings.noiseSeconds());
            signals.among(longPairs).forEach((name, all) -> {
                List<String> pairs = all.stream().filter(longPairs::contains).toList();
                List<String> missing =
                        all.stream().filter(pair -> !pairs.contains(pair)).toList();
                boolean survives = pairs.size() > missing.size();
                if (!missing.isEmpty()) {
                    warnings.add(
                            "in a run the signal " + name + (survives ? " lacks " : " is not measured, for lack of ")
                                    + Text.series(missing) + " (pruned, absent or not long)");
                }
                for (String band : survives ? RunSeries.BANDS : List.<String>of()) {
                    activation.add(
                            name,
                            band,
                            missing,
                            events,
                            glm.fit(NirsSeries.mean(series.of(pairs, band))),
                            NirsSeries.mean(filtered.of(pairs, band)));
                }
            });
            if (shortPairs.isEmpty() && settings.shortUnderMm() > 0) {
                warnings.add("the GLM of a run has no short-channel regressors, since no good pair is shorter than "
                        + Text.number(settings.shortUnderMm())
                        + " mm, so its weights include changes of blood flow in the scalp");
            }
        }
        return Table.GLM_RUNS
                .row()
                .with(LONG_PAIRS, longPairs.size())
                .with(SHORT_PAIRS, shortPairs.size())
                .with(DRIFT_HZ, driftHz)
                .with(WARNINGS, warnings);
    }

    @Override
    public void assess(SessionData data, Assessment assessment) {
        data.rows(Table.GLM_RUNS).forEach(run -> run.texts(WARNINGS).forEach(assessment::warn));
        if (data.rows(Table.FNIRS_CHANNELS).stream()
                .anyMatch(pair -> !pair.text(STORED).equals("intensity"))) {
            assessment.warn("the files hold processed data, and if these were low-pass filtered, the GLM's standard"
                    + " errors and each session's own p are too small");
        }
        List<Row> weights = data.rows(Table.GLM_MEASURES);
        Row.groups(weights.stream().filter(row -> !row.has(VALUE)).toList(), CONDITION, NOTE).stream()
                .map(alike -> "the GLM gives no weight of " + alike.get(0).text(CONDITION) + " in "
                        + Text.count(Row.groups(alike, SIGNAL).size(), "signal") + ", since "
                        + alike.get(0).text(NOTE))
                .forEach(assessment::warn);
        weights.stream()
                .filter(row -> row.has(NOTE) && row.text(NOTE).contains(SessionActivation.COLLINEAR))
                .map(row -> "for " + row.text(CONDITION) + ", " + SessionActivation.COLLINEAR)
                .distinct()
                .forEach(assessment::warn);
        if (weights.isEmpty()) {
            assessment.exclude("no signal has enough good pairs for the GLM (see signals and glm.long-channels)");
        }
    }

    @Override
    public Optional<String> rehearse(DryRun dry) {
        for (int i = 0; i < unfiltered.files().size(); i++) {
            try (Run run = Run.open(unfiltered.files().get(i).file())) {
                events(run, i).warnings().forEach(warning -> dry.warn(run.file().path(), warning));
            }
        }
        return Optional.empty();
    }

    @Override
    public String methods(Findings findings) {
        return GlmMethods.describe(findings);
    }
}
