package dev.rolandic.subject;

import static java.util.Objects.requireNonNull;

import dev.rolandic.ecog.Kurtosis;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.study.Cleaning;
import dev.rolandic.study.DroppedTrial;
import dev.rolandic.study.EnvelopeSettings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds bad contacts and voice onsets, re-references each lead, and cuts each band's amplitude around every trial. */
public record EnvelopesStep(EnvelopeSettings settings, Cleaning cleaning, List<DroppedTrial> dropped)
        implements SubjectStep {
    public static final String STIMULUS = "stimulus";
    public static final String VOICE = "voice";

    /** Less their mean, one contact is nothing, and two are each other's mirror image. */
    static final int FEWEST_FOR_AVERAGE = 3;

    @Override
    public String name() {
        return "envelopes";
    }

    @Override
    public int version() {
        return 2;
    }

    @Override
    public Raw raw() {
        return Raw.RECORDINGS;
    }

    @Override
    public List<Table> reads() {
        return List.of();
    }

    @Override
    public List<Table> writes() {
        return List.of(Table.RECORDINGS, Table.CHANNELS, Table.CONTACTS, Table.TRIALS, Table.SOUND, Table.ENVELOPES);
    }

    @Override
    public void tally(SubjectData data, Tally tally) {
        CleaningCount.add(data, cleaning, Double.POSITIVE_INFINITY, tally);
    }

    @Override
    public List<Row> run(SubjectData data) {
        List<Run> runs = new ArrayList<>();
        try {
            data.files().forEach(file -> runs.add(Run.open(file)));
            Contacts contacts = new Contacts(runs, cleaning, settings);
            SpeechTrials trials = new SpeechTrials(runs, Trials.of(runs, cleaning, dropped), settings);
            Kurtosis kurtosis = new Kurtosis(contacts.used.size());
            Map<Integer, String> badInOneRun = new TreeMap<>();
            for (Run run : runs) {
                Kurtosis own = new Kurtosis(contacts.used.size());
                new ContactSignals(run, contacts, cleaning)
                        .signals(stretch -> List.of(kurtosis, own).forEach(sum -> sum.add(stretch)));
                own.bad(cleaning.criteria().flatMicrovolts(), settings.kurtosisDeviations())
                        .forEach((c, reason) -> badInOneRun.putIfAbsent(
                                c, reason + " in " + run.file().path()));
            }
            Map<Integer, String> bad = bad(runs, contacts, kurtosis, badInOneRun);
            data.stream(Table.ENVELOPES, sink -> runs.forEach(run -> cut(run, contacts, bad.keySet(), trials, sink)));
            List<Row> rows = new ArrayList<>(contacts.describe(bad, kurtosis));
            rows.addAll(trials.describe());
            List<Row> judged =
                    rows.stream().filter(row -> row.table() == Table.TRIALS).toList();
            runs.forEach(run -> rows.add(run.row(
                    contacts.arePlaced() ? runs.get(0).layoutFile() : "none",
                    cleaning,
                    judged,
                    Stream.concat(
                                    trials.warnings(run).stream(),
                                    run.equals(runs.get(0)) ? contacts.warnings.stream() : Stream.empty())
                            .toList())));
            return rows;
        } finally {
            runs.forEach(Run::close);
        }
    }

    private Map<Integer, String> bad(
            List<Run> runs, Contacts contacts, Kurtosis kurtosis, Map<Integer, String> badInOneRun) {
        Map<Integer, String> bad = kurtosis.bad(cleaning.criteria().flatMicrovolts(), settings.kurtosisDeviations());
        badInOneRun.forEach(bad::putIfAbsent);
        for (int c = 0; c < contacts.used.size(); c++) {
            String name = contacts.used.get(c).name();
            int contact = c;
            runs.stream()
                    .flatMap(run -> Stream.ofNullable(run.markedBad().get(Contacts.key(name))))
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
                                            .with("epoch", trial.number())
                                            .with("alignment", alignment)
                                            .with("sampling_rate_hz", settings.rateHz())
                                            .with("start_s", times[0]);
                                    for (int b = 0; b < bands.size(); b++) {
                                        for (int c = 0; c < good.length; c++) {
                                            sink.accept(common.copy()
                                                    .with("band", bands.get(b))
                                                    .with(
                                                            "channel",
                                                            contacts.used
                                                                    .get(good[c])
                                                                    .name())
                                                    .with(
                                                            "samples",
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
}
