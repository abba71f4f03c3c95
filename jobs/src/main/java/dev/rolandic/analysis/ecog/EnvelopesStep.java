package dev.rolandic.analysis.ecog;

import static dev.rolandic.lake.Columns.*;
import static java.util.Objects.requireNonNull;

import dev.rolandic.Range;
import dev.rolandic.analysis.cleaning.Cleaning;
import dev.rolandic.analysis.cleaning.CleaningCount;
import dev.rolandic.analysis.cleaning.DroppedTrial;
import dev.rolandic.analysis.cleaning.RecordingRow;
import dev.rolandic.analysis.cleaning.Screening;
import dev.rolandic.analysis.cleaning.TrialCounts;
import dev.rolandic.analysis.cleaning.Trials;
import dev.rolandic.cohort.Modality;
import dev.rolandic.cohort.RawFile;
import dev.rolandic.cohort.Run;
import dev.rolandic.cohort.Study;
import dev.rolandic.cohort.Survey;
import dev.rolandic.ecog.Kurtosis;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Assessment;
import dev.rolandic.pipeline.Bandwidth;
import dev.rolandic.pipeline.Declaration;
import dev.rolandic.pipeline.DryRun;
import dev.rolandic.pipeline.Findings;
import dev.rolandic.pipeline.NotInFingerprint;
import dev.rolandic.pipeline.Request;
import dev.rolandic.pipeline.SessionData;
import dev.rolandic.pipeline.SessionStep;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds bad contacts and voice onsets, re-references each lead, and cuts each band's amplitude around every trial. */
public record EnvelopesStep(
        EnvelopeSettings settings,
        Cleaning cleaning,
        List<DroppedTrial> dropped,
        @NotInFingerprint Screening screening) implements SessionStep {
    public static final String STIMULUS = "stimulus";
    public static final String VOICE = "voice";

    /** Less their mean, one contact is nothing, and two are each other's mirror image. */
    static final int FEWEST_FOR_AVERAGE = 3;

    @Override
    public Declaration declaration() {
        return Declaration.of("envelopes", 2)
                .alsoSetIn("voice")
                .onlyFor(Modality.INTRACRANIAL)
                .writing(Table.RECORDINGS, Table.CHANNELS, Table.CONTACTS, Table.TRIALS, Table.SOUND, Table.ENVELOPES);
    }

    @Override
    public void assess(SessionData data, Assessment assessment) {
        screening.assess(data, false, assessment);
        CleaningCount.add(data, cleaning, Double.POSITIVE_INFINITY, assessment.tally());
    }

    @Override
    public List<Row> run(SessionData data) {
        return Run.whileOpen(data.files(), runs -> run(runs, data));
    }

    private List<Row> run(List<Run> runs, SessionData data) {
        Contacts contacts = new Contacts(runs, cleaning, settings);
        SpeechTrials trials = new SpeechTrials(runs, Trials.of(runs, cleaning, dropped), settings);
        Kurtosis kurtosis = new Kurtosis(contacts.used.size());
        Map<Integer, String> badInOneRun = new TreeMap<>();
        for (Run run : runs) {
            Kurtosis own = new Kurtosis(contacts.used.size());
            new ContactSignals(run, contacts, cleaning)
                    .signals(stretch -> List.of(kurtosis, own).forEach(sum -> sum.add(stretch)));
            own.bad(
                            cleaning.criteria().flatMicrovolts(),
                            settings.kurtosisDeviations().orElse(Double.POSITIVE_INFINITY))
                    .forEach((c, reason) -> badInOneRun.putIfAbsent(
                            c, reason + " in " + run.file().path()));
        }
        Map<Integer, String> bad = bad(runs, contacts, kurtosis, badInOneRun);
        data.stream(Table.ENVELOPES, sink -> runs.forEach(run -> cut(run, contacts, bad.keySet(), trials, sink)));
        List<Row> rows = new ArrayList<>(contacts.describe(bad, kurtosis));
        rows.addAll(trials.describe());
        List<Row> judged =
                rows.stream().filter(row -> row.table() == Table.TRIALS).toList();
        runs.forEach(run -> rows.add(RecordingRow.of(
                run,
                contacts.arePlaced() ? runs.get(0).layoutFile() : "none",
                cleaning,
                judged,
                Stream.concat(
                                trials.warnings(run).stream(),
                                run.equals(runs.get(0)) ? contacts.warnings.stream() : Stream.empty())
                        .toList())));
        return rows;
    }

    private Map<Integer, String> bad(
            List<Run> runs, Contacts contacts, Kurtosis kurtosis, Map<Integer, String> badInOneRun) {
        Map<Integer, String> bad = kurtosis.bad(
                cleaning.criteria().flatMicrovolts(),
                settings.kurtosisDeviations().orElse(Double.POSITIVE_INFINITY));
        badInOneRun.forEach(bad::putIfAbsent);
        for (int c = 0; c < contacts.used.size(); c++) {
            String name = contacts.used.get(c).name();
            int contact = c;
            runs.stream()
                    .flatMap(run -> Stream.ofNullable(run.markedBad().get(Run.key(name))))
                    .findFirst()
                    .ifPresent(reason -> bad.put(contact, reason));
            if (cleaning.bad().stream().anyMatch(listed -> contacts.isMeantBy(name, listed))) {
                bad.put(c, "listed in the study file");
            }
        }
        contacts.byLead(Set.copyOf(bad.keySet())).stream()
                .filter(lead -> lead.length < FEWEST_FOR_AVERAGE && settings.leadAverage())
                .flatMapToInt(Arrays::stream)
                .forEach(c -> bad.put(
                        c,
                        "its lead has fewer than " + FEWEST_FOR_AVERAGE
                                + " good contacts, too few for a common average"));
        return bad;
    }

    private void cut(Run run, Contacts contacts, Set<Integer> bad, SpeechTrials trials, Consumer<Row> sink) {
        int[] good = IntStream.range(0, contacts.used.size())
                .filter(c -> !bad.contains(c))
                .toArray();
        if (good.length == 0) {
            return;
        }
        List<int[]> leads = contacts.byLead(bad).stream()
                .filter(lead -> settings.leadAverage())
                .map(lead -> Arrays.stream(lead)
                        .map(c -> Arrays.binarySearch(good, c))
                        .toArray())
                .toList();
        List<String> bands = List.copyOf(settings.bandsHz().keySet());
        new ContactSignals(run, contacts, cleaning)
                .envelopes(
                        good,
                        leads,
                        settings,
                        stretch -> trials.kept.stream()
                                .filter(trial -> trial.run().file().equals(run.file())
                                        && trial.segment().onsetSeconds() == stretch.onsetSeconds())
                                .forEach(trial -> trials.times.forEach((alignment, times) -> {
                                    Row common = Table.ENVELOPES
                                            .row()
                                            .with(EPOCH, trial.number())
                                            .with(ALIGNMENT, alignment)
                                            .with(SAMPLING_RATE_HZ, settings.rateHz())
                                            .with(START_S, times[0]);
                                    for (int b = 0; b < bands.size(); b++) {
                                        for (int c = 0; c < good.length; c++) {
                                            sink.accept(common.copy()
                                                    .with(BAND, bands.get(b))
                                                    .with(
                                                            CHANNEL,
                                                            contacts.used
                                                                    .get(good[c])
                                                                    .name())
                                                    .with(
                                                            SAMPLES,
                                                            stretch.at(
                                                                    b,
                                                                    c,
                                                                    requireNonNull(trial.zeros()
                                                                            .get(alignment)),
                                                                    times)));
                                        }
                                    }
                                })));
    }

    @Override
    public boolean isAskedFor(Request request) {
        return true;
    }

    @Override
    public List<RawInput> opens(List<RawFile> recordings) {
        return cleaning.inputs(recordings);
    }

    @Override
    public long bytes(List<RawFile> recordings, Survey survey, Predicate<Table> kept) {
        return TrialCounts.bytes(recordings, survey, cleaning, false);
    }

    @Override
    public Optional<Bandwidth> bandwidth(Study study) {
        return Optional.of(new Bandwidth(
                "envelopes.bands",
                settings.bandsHz().values().stream()
                        .mapToDouble(Range::to)
                        .max()
                        .orElse(0),
                false));
    }

    @Override
    public Optional<String> rehearse(DryRun dry) {
        return Run.whileOpen(dry.files(), runs -> rehearse(runs, dry));
    }

    private Optional<String> rehearse(List<Run> runs, DryRun dry) {
        Contacts contacts = new Contacts(runs, cleaning, settings);
        contacts.warnings.forEach(warning -> dry.warn(dry.path(), warning));
        if (settings.leadAverage()
                && contacts.byLead(Set.of()).stream().allMatch(lead -> lead.length < FEWEST_FOR_AVERAGE)) {
            return Optional.of("no lead has the " + FEWEST_FOR_AVERAGE
                    + " contacts that a common average needs (envelopes.reference is lead)");
        }
        return screening.tooFewExpected(
                Trials.of(runs, cleaning, dropped).stream()
                        .map(trial -> trial.clearOfBadSpans(settings.stimulusSeconds()))
                        .toList(),
                settings.stimulusSeconds(),
                "envelopes.stimulus-window",
                false,
                settings.rateHz());
    }

    @Override
    public String methods(Findings findings) {
        return EcogMethods.envelopes(findings);
    }
}
