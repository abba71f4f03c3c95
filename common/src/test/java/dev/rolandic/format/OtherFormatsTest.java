package dev.rolandic.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rolandic.InputException;
import dev.rolandic.TestFile;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OtherFormatsTest {
    private static void assertNamed(TestFile file, String format) {
        assertThatThrownBy(() -> Formats.open(file))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(file.name(), format)
                .hasMessageNotContainingAny("damaged", "again");
    }

    @ParameterizedTest
    @CsvSource({
        "a.edf, GDF 2.20, GDF",
        "a.EEG, EEG-1100A V01.00, Nihon Kohden",
        "a.eeg, Version 3.0, Neuroscan",
        "a.cdt, x, Curry",
        "a.lay, [FileInfo], Persyst",
        "a.cnt, RIFF1234CNT, ANT Neuro",
        "a.nwb, \u0089HDF, NWB",
        "a.bin, \u0089HDF, HDF5",
        "a.mat, MATLAB 5.0 MAT-file, MATLAB",
        "a.csv, timestamps, CSV",
        "a.edf.gz, x, Unpack",
        "a.xyz, x, Convert it"
    })
    void aFormatThatIsNotReadIsNamedAndNotCalledDamaged(String name, String start, String format) {
        assertNamed(new TestFile(name, Arrays.copyOf(start.getBytes(ISO_8859_1), 2000)), format);
    }

    @Test
    void binarySignaturesFoldersAndBareSamplesAreNamedToo() {
        assertNamed(new TestFile("a.raw", HexFormat.of().parseHex("934e554d5059")), "NumPy");
        assertNamed(new TestFile("a.mefd", Map.of("a.mefd/C3.timd/x", new byte[1])), "MEF");
        assertNamed(new TestFile("a.dat", Map.of("a.dat", new byte[8], "a.dap", new byte[1])), "Curry");
    }
}
