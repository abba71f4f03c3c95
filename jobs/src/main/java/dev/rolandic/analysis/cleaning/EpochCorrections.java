package dev.rolandic.analysis.cleaning;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.Range;
import dev.rolandic.Text;
import dev.rolandic.clean.SourceRemoval;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.SessionData;
import dev.rolandic.signal.BadChannels;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Takes muscle and the artefacts' components out of each epoch, on the recorded reference. */
final class EpochCorrections {
    /** A larger share of the components leaves a rank at which sources and connectivity are distorted. */
    private static final double HEAVY_SHARE = 0.5;

    /** What was done to an epoch, with the good channels' summed variances. */
    record Effect(double varianceBefore, double varianceAfter, int muscleSources) {
        static final Effect NONE = new Effect(0, 0, 0);
    }

    private final Optional<WideCopy> copy;
    private final MuscleSettings muscle;
    private final Range windowSeconds;
    private final int[] good;
    private final boolean regresses;
    private final int decomposed;
    private final List<Row> removed;
    private final SourceRemoval components;

    /** The channels that the components' weights and maps go through. */
    private final int[] spanned;

    EpochCorrections(RawEpochs raw, int[] good, Range windowSeconds, CorrectionSettings settings, SessionData data) {
        this.good = good;
        this.windowSeconds = windowSeconds;
        copy = raw.repairs().map(ContinuousRepairs::copy);
        muscle = settings.muscle();
        Optional<Row> fit = settings.components()
                ? Optional.of(data.rows(Table.ARTEFACT_FITS).get(0))
                : Optional.empty();
        List<Row> all = settings.components() ? data.rows(Table.ARTEFACT_COMPONENTS) : List.of();
        regresses =
                fit.filter(row -> row.text(METHOD).equals(ArtefactIcaStep.EOG)).isPresent();
        decomposed = all.size();
        spanned = fit.stream()
                .flatMap(row -> row.texts(CHANNEL_NAMES).stream())
                .mapToInt(raw.montage::indexOfName)
                .toArray();
        Map<Integer, Boolean> keeps = new HashMap<>();
        String id = fit.filter(row -> row.has(DECOMPOSITION))
                .map(row -> row.text(DECOMPOSITION))
                .orElse("none");
        for (Overrides.OfComponent own : settings.overrides()) {
            if (!own.decomposition().equals(id) || own.number() > all.size()) {
                throw raw.session.refuse(
                        "clean.overrides decides on component " + own.number() + " of " + own.decomposition()
                                + ", but the session's decomposition is now " + id + ", with "
                                + Text.count(all.size(), "component"),
                        "Look at the components on its page of the report, and correct or remove the row");
            }
            keeps.put(own.number(), own.keep());
        }
        removed = all.stream()
                .filter(row -> !keeps.getOrDefault(row.integer(COMPONENT), !row.flag(ARTEFACT)))
                .toList();
        components = new SourceRemoval(
                removed.stream().map(row -> row.doubles(WEIGHTS)).toArray(double[][]::new),
                removed.stream().map(row -> row.doubles(MAP)).toArray(double[][]::new));
    }

    /** Why an epoch whose good EEG is finite cannot be corrected, if it cannot. */
    Optional<String> obstacle(Trials.Trial trial, float[][] epoch) {
        if (regresses && !removed.isEmpty() && !Tiles.isFinite(Tiles.pick(epoch, spanned))) {
            return Optional.of("not finite in the EOG");
        }
        return muscle.on() && muscleWindow(trial).isEmpty()
                ? Optional.of("its stretch of the recording is too short for BSS-CCA")
                : Optional.empty();
    }

    /** The trial's times, widened within its stretch to as many as BSS-CCA needs. One filter serves baseline and task. */
    private Optional<Range> muscleWindow(Trials.Trial trial) {
        double rateHz = copy.orElseThrow().rateHz;
        Range own = trial.seconds(windowSeconds);
        double middle = (own.from() + own.to()) / 2;
        double needed = muscle.seconds(0, good.length, rateHz);
        return trial.run().header().segments().stream()
                .map(stretch -> Segments.seconds(trial.run(), stretch))
                // A sample is spared, so that rounding never takes the window over the end.
                .map(stretch -> new Range(stretch.from(), stretch.to() - 1 / rateHz))
                .filter(stretch -> stretch.contains(middle) && stretch.length() >= needed)
                .findFirst()
                .map(stretch -> {
                    double seconds = Math.min(stretch.length(), Math.max(needed, own.length()));
                    double from = Math.max(stretch.from(), Math.min(middle - seconds / 2, stretch.to() - seconds));
                    return new Range(from, from + seconds);
                });
    }

    /** Corrects an epoch of [used channel][sample] in place; empty if the signal that BSS-CCA learns from is not finite. */
    Optional<Effect> apply(Trials.Trial trial, float[][] epoch) {
        if (!muscle.on() && removed.isEmpty()) {
            return Optional.of(Effect.NONE);
        }
        float[][] eeg = Tiles.pick(epoch, good);
        double before = variance(eeg);
        SourceRemoval found = SourceRemoval.NONE;
        if (muscle.on()) {
            // The spatial filter is learnt before the low-pass, with which it commutes.
            WideCopy wide = copy.orElseThrow();
            Range seconds = muscleWindow(trial).orElseThrow();
            float[][] signals = wide.cut(trial.run(), List.of(seconds.from()), seconds.length())
                    .get(0);
            if (!Tiles.isFinite(Tiles.pick(signals, good))) {
                return Optional.empty();
            }
            found = muscle.find(
                    Tiles.pick(signals, good),
                    wide.rateHz,
                    wide.line(trial.run()).lineHz());
            found.apply(eeg);
        }
        components.apply(Tiles.pick(epoch, spanned));
        return Optional.of(new Effect(before, variance(eeg), found.count()));
    }

    private static double variance(float[][] signals) {
        return Arrays.stream(signals)
                .mapToDouble(signal -> Math.pow(BadChannels.deviation(signal), 2))
                .sum();
    }

    List<String> warnings() {
        return !regresses && removed.size() > HEAVY_SHARE * decomposed
                ? List.of(
                        "over half of its components were removed as artefacts, which takes brain signal too; check its page")
                : List.of();
    }

    /** The row of epoch_cleaning, from the effects on the kept epochs. */
    Row describe(List<Effect> kept) {
        double before = kept.stream().mapToDouble(Effect::varianceBefore).sum();
        double after = kept.stream().mapToDouble(Effect::varianceAfter).sum();
        return Table.EPOCH_CLEANING
                .row()
                .with(
                        REMOVED_NUMBERS,
                        removed.stream()
                                .map(row -> String.valueOf(row.integer(COMPONENT)))
                                .toList())
                .with(LOST_DIMENSIONS, regresses ? 0 : removed.size())
                .with(
                        MUSCLE_SOURCES,
                        muscle.on()
                                ? kept.stream()
                                        .mapToInt(Effect::muscleSources)
                                        .average()
                                        .orElse(Double.NaN)
                                : Double.NaN)
                .with(
                        VARIANCE_REMOVED,
                        before > 0 ? 1 - after / before : copy.isPresent() && !kept.isEmpty() ? 0 : Double.NaN);
    }
}
