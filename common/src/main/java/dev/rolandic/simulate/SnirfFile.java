package dev.rolandic.simulate;

import dev.rolandic.kernel.Matrices;
import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.api.WritableGroup;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Writes raw intensities as SNIRF 1.0, for pairs that each have their own source and detector. */
final class SnirfFile {
    private SnirfFile() {}

    /** The intensities are [pair · wavelengths + wavelength][sample]. */
    static byte[] write(
            double[][] intensities,
            double rateHz,
            double[] wavelengthsNm,
            double[][] sourcesMm,
            double[][] detectorsMm) {
        try {
            Path file = Files.createTempFile("rolandic-", ".snirf");
            try {
                try (WritableHdfFile out = HdfFile.write(file)) {
                    out.putDataset("formatVersion", "1.0");
                    WritableGroup nirs = out.putGroup("nirs");
                    WritableGroup tags = nirs.putGroup("metaDataTags");
                    new TreeMap<>(Map.of(
                                    "SubjectID",
                                    "simulated",
                                    "MeasurementDate",
                                    "unknown",
                                    "MeasurementTime",
                                    "unknown",
                                    "LengthUnit",
                                    "mm",
                                    "TimeUnit",
                                    "s",
                                    "FrequencyUnit",
                                    "Hz"))
                            .forEach(tags::putDataset);
                    WritableGroup probe = nirs.putGroup("probe");
                    probe.putDataset("wavelengths", wavelengthsNm);
                    probe.putDataset("sourcePos3D", sourcesMm);
                    probe.putDataset("detectorPos3D", detectorsMm);
                    writeData(nirs.putGroup("data1"), intensities, rateHz, wavelengthsNm.length);
                }
                return Files.readAllBytes(file);
            } finally {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void writeData(WritableGroup data, double[][] intensities, double rateHz, int wavelengths) {
        data.putDataset("dataTimeSeries", Matrices.transpose(intensities));
        data.putDataset(
                "time",
                IntStream.range(0, intensities[0].length)
                        .mapToDouble(t -> t / rateHz)
                        .toArray());
        for (int c = 0; c < intensities.length; c++) {
            WritableGroup list = data.putGroup("measurementList" + (c + 1));
            new TreeMap<>(Map.of(
                            "sourceIndex",
                            c / wavelengths + 1,
                            "detectorIndex",
                            c / wavelengths + 1,
                            "wavelengthIndex",
                            c % wavelengths + 1,
                            "dataType",
                            1,
                            "dataTypeIndex",
                            1))
                    .forEach(list::putDataset);
        }
    }
}
