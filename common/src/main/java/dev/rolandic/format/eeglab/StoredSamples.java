package dev.rolandic.format.eeglab;

import dev.rolandic.InputException;
import dev.rolandic.format.ByteSource;
import dev.rolandic.format.InputFile;
import dev.rolandic.format.OpenRecording;
import dev.rolandic.format.SampleType;
import dev.rolandic.format.array.FlatNumbers;
import dev.rolandic.format.array.Numbers;
import dev.rolandic.format.mat.MatValue;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * The samples of a dataset, wherever they are.
 *
 * @param frames how many there are of each channel
 */
record StoredSamples(OpenRecording.Samples samples, long frames, Runnable release) {

    static StoredSamples open(
            InputFile set, MatValue variables, MatValue eeg, Dimensions stated, List<String> warnings) {
        MatValue data = eeg.field(eeg.field("data").isEmpty() ? "datfile" : "data");
        // Early versions kept the samples in a second variable.
        Optional<MatValue.Matrix> matrix =
                data.matrix().or(() -> variables.field("EEGDATA").matrix());
        if (matrix.isPresent()) {
            return embedded(set.path(), matrix.get(), stated);
        }
        if (data.text().isEmpty()) {
            throw InputException.inFile(
                    set.path(), "its data are neither an array of real numbers nor a file's name", EeglabFormat.RESAVE);
        }
        InputFile file = locate(set, data.text(), warnings);
        ByteSource source = file.open();
        try {
            return beside(set.path(), file, source, stated, warnings);
        } catch (RuntimeException e) {
            source.close();
            throw e;
        }
    }

    private static StoredSamples embedded(String path, MatValue.Matrix matrix, Dimensions stated) {
        boolean vector = stated.channels() == 1 && matrix.rows() == stated.frames() && matrix.columns() == 1;
        boolean fits = matrix.rows() == stated.channels()
                && matrix.columns() == stated.frames()
                && (matrix.shape()[1] == stated.samples() || matrix.shape()[1] == stated.frames());
        if (!vector && !fits) {
            throw InputException.inFile(
                    path,
                    "it states " + stated.describe() + " but holds an array of " + Arrays.toString(matrix.shape()),
                    EeglabFormat.RESAVE);
        }
        return new StoredSamples(matrix.numbers().multiplexed(stated.channels()), stated.frames(), () -> {});
    }

    /** The dataset's own name goes first: after a pair is renamed, the stored name may be another recording's. */
    private static InputFile locate(InputFile set, String reference, List<String> warnings) {
        String ownName = set.stem() + (reference.toLowerCase(Locale.ROOT).endsWith(".dat") ? ".dat" : ".fdt");
        Optional<InputFile> named = set.parent().find(reference).filter(file -> !file.isFolder());
        InputFile found = set.parent()
                .find(ownName)
                .filter(file -> !file.isFolder())
                .or(() -> named)
                .orElseThrow(() -> InputException.inFile(
                        set.path(), "its data file " + reference + " is missing", "Put it in the same folder"));
        if (named.isPresent() && !named.get().name().equals(found.name())) {
            warnings.add("the samples were read from " + found.name() + ", though the dataset names "
                    + named.get().name() + ", which exists too");
        }
        return found;
    }

    /** An .fdt holds frame after frame, and the older .dat channel after channel. */
    private static StoredSamples beside(
            String path, InputFile file, ByteSource source, Dimensions stated, List<String> warnings) {
        boolean byChannel = file.extension().equals(".dat");
        long held = source.size() / Float.BYTES / stated.channels();
        long frames = stated.epochs() > 1 ? held - held % stated.samples() : held;
        if (held > stated.frames() || frames == 0 || (byChannel && held < stated.frames())) {
            throw InputException.inFile(
                    path,
                    "it states " + stated.describe() + ", which does not fit the " + source.size() + " bytes of "
                            + file.name(),
                    "Check that the two files belong together, and copy them again");
        }
        if (frames < stated.frames()) {
            warnings.add(file.name() + " is cut short: it holds "
                    + (stated.epochs() > 1
                            ? frames / stated.samples() + " of " + stated.epochs() + " epochs"
                            : frames + " of " + stated.samples() + " samples"));
        }
        Numbers numbers = new FlatNumbers(source, 0, SampleType.FLOAT32, ByteOrder.LITTLE_ENDIAN);
        return new StoredSamples(
                byChannel ? numbers.vectorized(frames, stated.channels()) : numbers.multiplexed(stated.channels()),
                frames,
                source::close);
    }
}
