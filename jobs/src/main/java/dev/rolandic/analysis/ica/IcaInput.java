package dev.rolandic.analysis.ica;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.InputException;
import dev.rolandic.Text;
import dev.rolandic.analysis.cleaning.CleanEpochs;
import dev.rolandic.analysis.cleaning.Cleaning;
import dev.rolandic.cohort.ReferentialLabels;
import dev.rolandic.head.StandardSites;
import dev.rolandic.kernel.Matrices;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.SessionData;
import dev.rolandic.recording.ChannelType;
import dev.rolandic.recording.Epochs;
import dev.rolandic.signal.BadChannels;
import dev.rolandic.stats.Descriptive;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What ICA decomposes: the good EEG channels, then the included ones scaled to the median EEG channel's deviation.
 *
 * @param gains what each channel's stored signal was multiplied by
 * @param rank the channels, less the dimensions that the reference and the removal of artefacts took
 */
record IcaInput(List<String> channels, Epochs epochs, double[] gains, int rank) {
    /** A constant signal leaves the filter with rounding noise, which scaling would raise to the size of EEG. */
    private static final double FLAT_MICROVOLTS = 0.01;

    static IcaInput of(SessionData data, IcaSettings settings, List<String> reference) {
        List<String> excluded = named(data, settings.exclude());
        List<String> goodEeg = good(data, List.of(ChannelType.EEG));
        List<String> eeg =
                goodEeg.stream().filter(name -> !excluded.contains(name)).toList();
        boolean referenceEnters = !reference.equals(Cleaning.RECORDED)
                && (reference.equals(Cleaning.AVERAGE) ? goodEeg : reference)
                        .stream()
                                .allMatch(label -> eeg.stream().anyMatch(name -> ReferentialLabels.means(label, name)));
        requireTwo(eeg.size(), data.files().get(0).path());
        List<String> channels = Stream.concat(
                        eeg.stream(),
                        usable(data, settings.include()).stream().filter(name -> !excluded.contains(name)))
                .toList();
        Epochs stored = CleanEpochs.of(data, channels);
        double[] gains = new double[channels.size()];
        Arrays.fill(gains, 1);
        if (channels.size() > eeg.size()) {
            double typical = Descriptive.median(IntStream.range(0, eeg.size())
                    .mapToDouble(c -> deviation(stored, c))
                    .toArray());
            IntStream.range(eeg.size(), gains.length).forEach(c -> gains[c] = typical / deviation(stored, c));
        }
        boolean zeros = !referenceEnters
                && IntStream.range(0, eeg.size())
                        .anyMatch(c -> BadChannels.deviation(stored.data()[0][c]) <= FLAT_MICROVOLTS);
        int rank = eeg.size() - (referenceEnters || zeros ? 1 : 0);
        int removed = data.rows(Table.EPOCH_CLEANING).get(0).integer(LOST_DIMENSIONS);
        if (removed > 0) {
            rank = Math.min(rank, goodEeg.size() - removed - (reference.equals(Cleaning.RECORDED) && !zeros ? 0 : 1));
        }
        return new IcaInput(channels, scaled(stored, gains), gains, rank + channels.size() - eeg.size());
    }

    /** Weights of the scaled channels as weights of the stored ones. */
    double[] forStored(double[] weights) {
        return IntStream.range(0, gains.length)
                .mapToDouble(c -> weights[c] * gains[c])
                .toArray();
    }

    /** The good channels of these types that are finite and not flat. Cleaning checks that of EEG alone. */
    static List<String> usable(SessionData data, List<ChannelType> types) {
        return good(data, types).stream()
                .filter(name -> deviation(CleanEpochs.of(data, List.of(name)), 0) > FLAT_MICROVOLTS)
                .toList();
    }

    static List<String> good(SessionData data, List<ChannelType> types) {
        return data.rows(Table.CHANNELS).stream()
                .filter(row -> types.contains(ChannelType.named(row.text(TYPE)))
                        && row.text(STATUS).equals("good"))
                .map(row -> row.text(CHANNEL))
                .toList();
    }

    private static List<String> named(SessionData data, List<String> labels) {
        List<Row> rows = data.rows(Table.CHANNELS);
        return labels.stream()
                .map(label -> rows.stream()
                        .filter(row -> Stream.of(LABEL, CHANNEL)
                                .anyMatch(column ->
                                        StandardSites.key(row.text(column)).equals(StandardSites.key(label))))
                        .findFirst()
                        .orElseThrow(() -> InputException.inFile(
                                data.files().get(0).path(),
                                "ica.exclude names " + label + ", and it has no such channel",
                                "Use any of: "
                                        + Text.list(rows.stream()
                                                .map(row -> row.text(CHANNEL))
                                                .toList())))
                        .text(CHANNEL))
                .toList();
    }

    /** Within epochs; NaN if any sample is not finite. */
    private static double deviation(Epochs epochs, int channel) {
        return Descriptive.rootMeanSquare(Arrays.stream(epochs.data())
                .mapToDouble(epoch -> BadChannels.deviation(epoch[channel]))
                .toArray());
    }

    /** Later steps read the same arrays, so a channel is copied before it is scaled. */
    private static Epochs scaled(Epochs stored, double[] gains) {
        Epochs scaled = stored.pick(IntStream.range(0, gains.length).toArray());
        for (float[][] epoch : scaled.data()) {
            for (int c = 0; c < gains.length; c++) {
                if (gains[c] != 1) {
                    epoch[c] = Matrices.toFloats(Matrices.scaled(Matrices.toDoubles(epoch[c]), gains[c]));
                }
            }
        }
        return scaled;
    }

    static void requireTwo(int eegChannels, String path) {
        if (eegChannels < 2) {
            throw InputException.inFile(
                    path, "ica.exclude leaves " + Text.count(eegChannels, "good EEG channel"), "Exclude fewer");
        }
    }
}
