package dev.rolandic.analysis.cleaning;

import static dev.rolandic.lake.Columns.*;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rolandic.Range;
import dev.rolandic.Text;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.SessionData;
import dev.rolandic.pipeline.SessionSection;
import dev.rolandic.report.Page;
import dev.rolandic.report.Panels;
import dev.rolandic.spectral.Welch;
import dev.rolandic.stats.Descriptive;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A session's traces and spectra before and after cleaning.
 *
 * @param filters what the study's filters did, each as it follows "has been"
 * @param reference likewise; empty if the recorded one stays
 */
record PreviewPage(List<String> filters, String reference) implements SessionSection {
    private static final String HEADING = "Before and after cleaning";

    /** How many spacings between channels the largest deflection may reach. quality.js leaves that much room. */
    private static final double REACH = 1.5;

    /** A spacing is drawn about this many pixels high, so finer values would not show. */
    private static final double LEVELS = 25;

    static PreviewPage of(Cleaning cleaning) {
        List<String> filters = new ArrayList<>();
        cleaning.forwardHighPassHz()
                .given()
                .ifPresent(hz -> filters.add("high-pass filtered forwards at " + Text.number(hz) + " Hz"));
        Range band = cleaning.passbandHz();
        if (cleaning.filters()) {
            filters.add(
                    !Double.isFinite(band.to())
                            ? "high-pass filtered at " + Text.number(band.from()) + " Hz"
                            : band.from() > 0
                                    ? "filtered from " + band.describe("Hz")
                                    : "low-pass filtered at " + Text.number(band.to()) + " Hz");
        }
        return new PreviewPage(
                filters,
                cleaning.reference().equals(Cleaning.RECORDED)
                        ? ""
                        : "referenced to "
                                + (cleaning.reference().equals(Cleaning.AVERAGE)
                                        ? "the average"
                                        : Text.series(cleaning.reference())));
    }

    @Override
    public List<Page.Section> build(SessionData data) {
        if (!data.has(Table.CLEANING_PREVIEW)) {
            return data.has(Table.EPOCHS)
                    ? List.of(
                            new Page.Section(
                                    HEADING,
                                    List.of(
                                            new Page.Paragraph(
                                                    "These epochs were stored without a sample of the recording. The traces appear when they are next computed."))))
                    : List.of();
        }
        List<Row> rows = data.rows(Table.CLEANING_PREVIEW);
        if (rows.isEmpty()) {
            return List.of();
        }
        List<List<Row>> stages = Row.groups(rows, STAGE);
        List<Page.Part> parts = new ArrayList<>(List.of(
                new Page.Paragraph(
                        "“Before” is the recording as it was read, on its own reference and with no filter of ours. "
                                + (stages.size() < 2
                                        ? "No epoch was kept, so there is no “after”."
                                        : after(data, stages))),
                traces(data, stages)));
        if (rows.get(0).has(POWER_DB)) {
            parts.add(spectra(stages));
        }
        return List.of(new Page.Section(HEADING, parts));
    }

    private String after(SessionData data, List<List<Row>> stages) {
        List<String> done = new ArrayList<>();
        double rateHz = stages.get(1).get(0).number(SAMPLING_RATE_HZ);
        if (Math.abs(rateHz / stages.get(0).get(0).number(SAMPLING_RATE_HZ) - 1) > 1e-3) {
            done.add("resampled to " + Text.number(rateHz) + " Hz");
        }
        done.addAll(filters);
        if (data.rows(Table.RECORDINGS).stream().anyMatch(row -> row.has(LINE_HZ))
                || (data.has(Table.CLEANED_RUNS)
                        && data.rows(Table.CLEANED_RUNS).stream()
                                .anyMatch(row -> row.flag(NOTCHED) || row.integer(COMPONENTS) > 0))) {
            done.add("treated for line noise");
        }
        if (data.rows(Table.CHANNELS).stream().anyMatch(row -> row.has(BLINK_WEIGHT))) {
            done.add("corrected for blinks");
        }
        Row taken = data.rows(Table.EPOCH_CLEANING).get(0);
        if (taken.has(MUSCLE_SOURCES) && taken.number(MUSCLE_SOURCES) > 0) {
            done.add("corrected for muscle by BSS-CCA");
        }
        if (!taken.texts(REMOVED_NUMBERS).isEmpty()) {
            done.add("rid of " + Text.count(taken.texts(REMOVED_NUMBERS).size(), "artefact component"));
        }
        if (!reference.isEmpty()) {
            done.add(reference);
        }
        return "“After” is the same channels and times in the epochs that the analyses start from"
                + (done.isEmpty() ? "." : ", which have been " + Text.series(done) + ".");
    }

    private static String title(List<Row> stage) {
        return stage.get(0).text(STAGE).equals(Preview.AS_READ) ? "Before" : "After";
    }

    private static double[] centred(Row row) {
        double[] samples = row.doubles(SAMPLES);
        double mean = Arrays.stream(samples).filter(Double::isFinite).average().orElse(0);
        return Arrays.stream(samples).map(value -> value - mean).toArray();
    }

    private static Page.Figure traces(SessionData data, List<List<Row>> stages) {
        Set<String> bad = data.rows(Table.CHANNELS).stream()
                .filter(row -> row.text(STATUS).equals("bad"))
                .map(row -> row.text(CHANNEL))
                .collect(Collectors.toSet());
        List<String> names =
                stages.get(0).stream().map(row -> row.text(CHANNEL)).toList();
        double[] extents = stages.stream()
                .flatMap(List::stream)
                .filter(row -> !bad.contains(row.text(CHANNEL)) || bad.containsAll(names))
                .mapToDouble(row -> Panels.limit(Arrays.stream(centred(row))))
                .toArray();
        double spacing = Panels.limit(Arrays.stream(new double[] {
            2 * Descriptive.median(extents), 1.05 * Arrays.stream(extents).max().orElse(0) / REACH
        }));
        int decimals = (int) Math.max(0, Math.ceil(Math.log10(LEVELS / spacing)));
        List<ObjectNode> panels = new ArrayList<>();
        for (List<Row> stage : stages) {
            Row first = stage.get(0);
            ObjectNode panel = Panels.panel("traces", title(stage))
                    .put("start", first.number(START_S))
                    .put("step", first.number(STEP_S))
                    .put("spacing", spacing);
            for (String name : names) {
                ArrayNode values = panel.withArray("channels")
                        .addObject()
                        .put("name", name)
                        .put("bad", bad.contains(name))
                        .putArray("values");
                stage.stream()
                        .filter(row -> row.text(CHANNEL).equals(name))
                        .flatMapToDouble(row -> Arrays.stream(centred(row)))
                        .forEach(value -> values.add(
                                Double.isFinite(value)
                                        ? BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP)
                                        : null));
            }
            panels.add(panel);
        }
        Row trial = data.rows(Table.TRIALS).get(stages.get(0).get(0).integer(EPOCH) - 1);
        return Panels.figure(
                "Traces",
                "Epoch " + trial.integer(EPOCH) + ", at " + Text.fixed(trial.number(ONSET_S), 1) + " s of "
                        + trial.text(FILE)
                        + (trial.flag(KEPT)
                                ? ". Of all kept epochs, it had the largest deflection in these good channels after filtering and before any correction."
                                : ", which was dropped (" + trial.text(REASON) + ").")
                        + " Means are subtracted, positive is up, and all traces have one scale."
                        + (names.stream().anyMatch(bad::contains)
                                ? " Bad channels are orange and cut off where they are too large."
                                        + (stages.size() < 2 ? "" : " Afterwards they are interpolated or absent.")
                                : ""),
                panels);
    }

    private static Page.Figure spectra(List<List<Row>> stages) {
        Row first = stages.get(0).get(0);
        List<List<Row>> measured = stages.stream()
                .map(stage -> stage.stream().filter(row -> row.has(POWER_DB)).toList())
                .filter(stage -> !stage.isEmpty())
                .toList();
        ObjectNode panel = Panels.panel("cleaningSpectra", "");
        for (List<Row> stage : measured) {
            ObjectNode curve = panel.withArray("curves").addObject().put("name", title(stage));
            Panels.addAll(curve.putArray("x"), stage.get(0).doubles(FREQUENCIES_HZ));
            double[] density = Descriptive.meanOfRows(stage.stream()
                    .map(row -> Arrays.stream(row.doubles(POWER_DB))
                            .map(db -> Math.pow(10, db / 10))
                            .toArray())
                    .toList());
            Panels.addAll(
                    curve.putArray("y"),
                    Arrays.stream(density)
                            .map(power -> Math.rint(10 * Welch.decibels(power)) / 10)
                            .toArray());
        }
        return Panels.figure(
                "Spectra",
                "Welch's method, averaged over "
                        + Text.series(measured.get(0).stream()
                                .map(row -> row.text(CHANNEL))
                                .toList())
                        + " and over up to " + Text.number(Preview.SPECTRUM_SECONDS) + " s from the start of "
                        + Text.count(first.integer(EPOCHS), stages.size() < 2 ? "dropped epoch" : "kept epoch")
                        + ", spread through the session.",
                List.of(panel));
    }
}
