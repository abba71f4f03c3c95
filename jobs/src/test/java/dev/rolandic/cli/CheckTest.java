package dev.rolandic.cli;

import static dev.rolandic.lake.Columns.*;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rolandic.SharedData;
import dev.rolandic.lake.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the headers settle, check says before a run. */
class CheckTest {
    private static final String CONDITIONS = "conditions { a = a, b = b }\n";
    private static final String ERP = CONDITIONS
            + "filter.band = [0.5 Hz, 30 Hz]\nepochs { window = [-0.2 s, 0.6 s], reference = recorded }\nerp {}\n";
    private static final String NO_DENSITY = "Current source density is left out";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            mu {}                                        | only 3 good channels have a known position, and a dipole needs 12
            inclusion.min-epochs = 13                    | 12 of 12 epochs of a remain (inclusion.min-epochs is 13)
            epochs.window = [-40 s, 1 s]                 | epochs.window, -40 to 1 s, crosses a gap or an end of the recording in 8 trials
            channels.bad = [Cz]                          | 1 of 3 channels are bad
            ica.exclude = [M1]                           | ica.exclude names M1
            ica.exclude = [Fz, Cz]                       | ica.exclude leaves 1 good EEG channel
            channels.bad = Cz, epochs.reference = [Cz]   | the reference channel Cz is not among its good EEG channels
            channels.bad = [X, Y]                        | there is no channel X or Y. Use one of: Fz, Cz, Pz
            filter.band = off, spectra {}                | 40 Hz, to which auto reaches, is not below the Nyquist frequency, 36 Hz at 72 samples per second. Give filter.band a lower upper edge
            ica {}, channels.types { Fz = ecog, Cz = ecog, Pz = ecog } | ica: this section asks for an analysis of scalp EEG, and the recordings are intracranial
            """)
    void aStudyThatCannotGiveResultsIsRefused(String setting, String message) throws IOException {
        NewUser user = new NewUser(folder).records("S01", "Fz Cz Pz", 72, 24, 5);
        assertThat(user.checks(CONDITIONS + setting).exits(2).err()).contains(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            erp.peaks.P { polarity = positive, window = [101 ms, 109 ms] } | erp.peaks.P, 0.101 to 0.109 s, holds none of its samples
            erp.baseline = [-9 ms, -1 ms]                                  | erp.baseline, -0.009 to -0.001 s, holds none of its samples
            erp.reference-site = Cz                                        | it has a channel Cz already
            """)
    void soIsAnAverageThatCannotBeMeasured(String setting, String message) throws IOException {
        NewUser user = new NewUser(folder).records("S01", "Fz Cz Pz", 100, 24, 1);
        assertThat(user.checks(ERP + setting).exits(2).err()).contains(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ersp.baseline = [-2 s, -1 s]        | ersp: this section asks for an analysis of scalp EEG, and the recordings are fNIRS
            fnirs.separation = [100 mm, 200 mm] | every fNIRS pair is pruned
            fnirs.coefficients { 760 = [1, 1], 850 = [2, 2] } | too alike to tell HbO from HbR
            """)
    void soIsAnFnirsStudyThatDoesNotSuitItsProbe(String setting, String message) throws IOException {
        Files.createSymbolicLink(folder.resolve("raw"), SharedData.path("data/blocks-fnirs/Group1"));
        assertThat(new NewUser(folder)
                        .checks("recordings.pattern = \"{subject}/*.nirs\"\nconditions.a = [1]\nfnirs {}\n" + setting)
                        .exits(2)
                        .err())
                .contains(message);
    }

    @Test
    void oneSubjectWithTooFewTrialsIsNamedAndTheRestGoOn() throws IOException {
        NewUser user = new NewUser(folder).records("S01", "Fz Cz", 100, 24, 1).records("S02", "Fz Cz", 100, 6, 1);
        assertThat(user.checks(ERP).exits(0).err()).contains("S02 would be excluded: 3 of 3 epochs of a");
    }

    @Test
    void eventsThatNoConditionUsesAreAWarningAndAForgottenSectionIsAFault() throws IOException {
        NewUser user = new NewUser(folder).records("S01", "Fz Cz", 100, 24, 1);
        assertThat(user.checks("ica {}").exits(2).err()).contains("conditions: there is none");
        assertThat(user.checks("ica {}\nconditions {}").exits(0).err()).contains("their events are not used");
    }

    @Tag("slow")
    @Test
    void threeChannelsGiveErpsWithoutWhatNeedsACap() throws IOException {
        NewUser user =
                new NewUser(folder).records("S01", "Fz Cz Pz", 100, 24, 1).records("S02", "Fz Cz Pz", 100, 24, 1);
        String[] warnings = {NO_DENSITY, "have no dipoles", "No component can match erp-ica.templates.side"};
        String ica =
                "erp-ica { resamples = 0, templates.side { region = [T7], polarity = negative, window = [0.1 s, 0.2 s] } }";
        assertThat(user.checks(ERP + ica).exits(0).err()).contains(warnings);
        assertThat(Cli.call("run", user.study()).exits(0).err()).contains(warnings);
        Path results = folder.resolve("results");
        assertThat(new Results(results).rows(Table.ERP_AVERAGES))
                .hasSize(2 * 3)
                .allMatch(row -> row.text(MEASURE).equals("erp"));
        assertThat(new Results(results).report())
                .contains(NO_DENSITY)
                .doesNotContain("surface Laplacian", "were interpolated");
    }

    @Tag("slow")
    @Test
    void oneSmallCapTakesTheDensityFromTheGroupAndIsNamed() throws IOException {
        NewUser user = new NewUser(folder)
                .records("S01", NewUser.TEN_TWENTY, 100, 24, 1)
                .records("S02", "Fz Cz Pz C3 C4", 100, 24, 1);
        assertThat(user.checks(ERP).exits(0).err()).contains(NO_DENSITY, "too few in S02.");
        assertThat(Cli.call("run", user.study()).exits(0).err()).contains(NO_DENSITY, "too few in S02.");
        assertThat(new Results(folder.resolve("results")).where(Table.ERP_AVERAGES, "measure", "csd"))
                .isEmpty();
    }
}
