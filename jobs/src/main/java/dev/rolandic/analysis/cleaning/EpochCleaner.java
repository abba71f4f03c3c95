package dev.rolandic.analysis.cleaning;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.clean.RejectionThreshold;
import dev.rolandic.erp.Blinks;
import dev.rolandic.head.SphericalSpline;
import dev.rolandic.kernel.Matrices;
import dev.rolandic.lake.Row;
import dev.rolandic.recording.Epochs;
import dev.rolandic.signal.BadChannels;
import dev.rolandic.signal.EpochCutter;
import dev.rolandic.signal.Referencing;
import dev.rolandic.signal.Rejection;
import dev.rolandic.stats.Descriptive;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;

/** What is done to each epoch once the bad channels are known: corrections, the reference and interpolation. */
final class EpochCleaner {
    static final int MIN_SITES_TO_INTERPOLATE = 8;

    /** The median of fewer than two held-out epochs resists no artefact. */
    static final int FEWEST_TO_LEARN = 2 * RejectionThreshold.FOLDS;

    /**
     * A trial's signal as [used channel][sample], or the reason why it has none.
     *
     * @param blink null unless blinks are corrected
     */
    record Cleaned(
            float @Nullable [][] samples,
            String reason,
            @Nullable Boolean blink,
            EpochCorrections.Effect effect) {
        static Cleaned dropped(String reason, @Nullable Boolean blink) {
            return new Cleaned(null, reason, blink, EpochCorrections.Effect.NONE);
        }
    }

    private final Cleaning cleaning;
    private final EpochCorrections corrections;
    private final boolean robustReference;
    private final Montage montage;
    private final Map<Integer, String> bad;
    private final Set<Integer> storedReference;
    private final List<String> names;
    private final int[] good;
    private final int[] references;
    private final int[] donors;
    private final List<Integer> repaired;
    private final double[][] splines;

    private final Optional<Blinks> blinks;

    /** @param sample epochs from which the blinks are learnt */
    EpochCleaner(
            RawEpochs raw,
            ChannelVerdicts verdicts,
            float[][][] sample,
            Cleaning cleaning,
            EpochCorrections corrections) {
        this.cleaning = cleaning;
        this.corrections = corrections;
        robustReference = raw.repairs().isPresent() && cleaning.reference().equals(Cleaning.AVERAGE);
        bad = verdicts.bad();
        storedReference = verdicts.storedReference();
        montage = raw.montage;
        List<Montage.Entry> channels = montage.used();
        names = channels.stream().map(Montage.Entry::name).toList();
        good = verdicts.good(montage);
        references = cleaning.reference().equals(Cleaning.AVERAGE)
                ? good
                : cleaning.referenceChannels().stream()
                        .mapToInt(label -> reference(raw, label))
                        .toArray();
        donors = Arrays.stream(good)
                .filter(c -> channels.get(c).position().isPresent())
                .toArray();
        repaired = bad.keySet().stream()
                .filter(c -> cleaning.interpolate()
                        && channels.get(c).position().isPresent()
                        && donors.length >= MIN_SITES_TO_INTERPOLATE)
                .toList();
        Function<Stream<Integer>, List<Vector3D>> positions = picked ->
                picked.map(c -> channels.get(c).position().orElseThrow()).toList();
        splines = repaired.isEmpty()
                ? new double[0][]
                : SphericalSpline.weights(
                        positions.apply(Arrays.stream(donors).boxed()), positions.apply(repaired.stream()));
        blinks = cleaning.blinkMicrovolts()
                .given()
                .filter(limit -> good.length >= 2 && sample.length > 0)
                .flatMap(limit -> Blinks.learn(
                        new Epochs(sample, raw.rateHz, 0).pick(good),
                        Arrays.stream(good)
                                .mapToObj(c -> channels.get(c).position())
                                .toList(),
                        limit));
    }

    List<String> warnings() {
        return cleaning.blinkMicrovolts().isGiven() && blinks.isEmpty()
                ? List.of("blinks were not corrected, since that needs a good electrode at the forehead, "
                        + Blinks.FEWEST + " blinks over epochs.blinks, and time without any")
                : List.of();
    }

    /** Corrects an epoch in place and says whether it had a blink; empty if blinks are left alone. */
    private Optional<Boolean> removeBlinks(float[][] epoch) {
        return blinks.map(found ->
                found.remove(Arrays.stream(good).mapToObj(c -> epoch[c]).toArray(float[][]::new)));
    }

    private int reference(RawEpochs raw, String label) {
        int c = montage.indexOf(label);
        if (Arrays.stream(good).noneMatch(other -> other == c)) {
            throw raw.session.refuse(
                    "the reference channel " + label + " is "
                            + (bad.containsKey(c) ? "bad (" + bad.get(c) + ")" : "not among its EEG channels"),
                    "Change epochs.reference, name a reference that is stored as zeros in channels.recorded-reference, or leave the subject out with recordings.skip");
        }
        return c;
    }

    /** Cleans a trial's epoch in place, up to the test of its amplitude. */
    Cleaned clean(Trials.Trial trial, EpochCutter.Cut cut) {
        float[][] epoch = cut.samples();
        if (epoch == null) {
            return Cleaned.dropped(cut.reason(), null);
        }
        Boolean blink = removeBlinks(epoch).orElse(null);
        Optional<String> fault = fault(epoch).or(() -> corrections.obstacle(trial, epoch));
        if (fault.isPresent()) {
            return Cleaned.dropped(fault.get(), blink);
        }
        Optional<EpochCorrections.Effect> effect = corrections.apply(trial, epoch);
        if (effect.isEmpty()) {
            return Cleaned.dropped("not finite in the time around it that BSS-CCA needs", blink);
        }
        rereference(epoch);
        return new Cleaned(epoch, "", blink, effect.get());
    }

    /** The limit that these cleaned epochs give; empty if they are too few. */
    Optional<Rejection> learnLimit(List<Cleaned> sample, double rateHz) {
        float[][][] epochs =
                sample.stream().map(Cleaned::samples).filter(Objects::nonNull).toArray(float[][][]::new);
        return epochs.length < FEWEST_TO_LEARN
                ? Optional.empty()
                : Optional.of(new Rejection(
                        RejectionThreshold.learn(
                                new Epochs(epochs, rateHz, EpochCutter.firstSample(cleaning.windowSeconds(), rateHz))
                                        .pick(good)),
                        true));
    }

    /** Why a cleaned epoch is over the limit, if it is. */
    Optional<String> excess(float[][] epoch, Rejection limit) {
        return limit.reason(epoch, good, names);
    }

    private Optional<String> fault(float[][] epoch) {
        for (int c : good) {
            if (!Double.isFinite(Descriptive.mean(epoch[c]))) {
                return Optional.of("not finite at " + names.get(c));
            }
        }
        int[] flat = Arrays.stream(good)
                .filter(c -> !storedReference.contains(c)
                        && BadChannels.deviation(epoch[c])
                                <= cleaning.criteria().flatMicrovolts())
                .toArray();
        if (flat.length == good.length - storedReference.size()) {
            return Optional.of("flat in every channel");
        }
        return flat.length > 0 && !cleaning.averaged()
                ? Optional.of("flat at " + names.get(flat[0]))
                : Optional.empty();
    }

    private void rereference(float[][] epoch) {
        if (references.length > 0) {
            Referencing.subtractMean(epoch, references, good);
        }
        if (!repaired.isEmpty()) {
            float[][] estimates = Matrices.mix(
                    splines, Arrays.stream(donors).mapToObj(c -> epoch[c]).toArray(float[][]::new));
            IntStream.range(0, estimates.length).forEach(i -> epoch[repaired.get(i)] = estimates[i]);
            if (robustReference) {
                int[] all = IntStream.concat(
                                Arrays.stream(good), repaired.stream().mapToInt(c -> c))
                        .toArray();
                Referencing.subtractMean(epoch, all, all);
            }
        }
    }

    boolean isStored(int channel) {
        return !bad.containsKey(channel) || repaired.contains(channel);
    }

    /** Hands over the name and samples of each channel that is stored. */
    void forEachStored(float[][] epoch, BiConsumer<String, float[]> sink) {
        IntStream.range(0, epoch.length).filter(this::isStored).forEach(c -> sink.accept(names.get(c), epoch[c]));
    }

    /** The rows of the channels table. */
    List<Row> describe() {
        List<Montage.Entry> used = montage.used();
        return Stream.concat(
                        IntStream.range(0, used.size())
                                .mapToObj(c -> used.get(c)
                                        .row(bad.containsKey(c) ? "bad" : "good", bad.get(c), repaired.contains(c))
                                        .with(
                                                BLINK_WEIGHT,
                                                blinks.filter(found -> Arrays.binarySearch(good, c) >= 0)
                                                        .map(found -> found.map()[Arrays.binarySearch(good, c)])
                                                        .orElse(null))),
                        montage.unused().stream().map(channel -> channel.row("unused", channel.unusedBecause(), false)))
                .toList();
    }
}
