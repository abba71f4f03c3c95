package dev.rolandic.analysis.components;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rolandic.Range;
import dev.rolandic.SharedData;
import dev.rolandic.analysis.Analyses;
import dev.rolandic.cohort.Study;
import dev.rolandic.head.MuCriteria;
import dev.rolandic.head.Talairach;
import dev.rolandic.spectral.Grid;
import dev.rolandic.spectral.Spectrum;
import dev.rolandic.storage.Location;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The shipped study files keep the clusters that their papers report, and components well to every side of them. */
class PublishedMuTest {
    @ParameterizedTest
    @CsvSource({
        "speech-mu, -41, 4, 46",
        "speech-mu, 46, 0, 39",
        "stuttering-mu, -30, -17, 47",
        "stuttering-mu, 29, -15, 47"
    })
    void aPapersOwnClusterIsMu(String name, double x, double y, double z) {
        Vector3D talairach = new Vector3D(x, y, z);
        Vector3D mni = talairach;
        for (int step = 0; step < 20; step++) {
            mni = mni.add(talairach.subtract(Talairach.fromMni(mni)));
        }
        MuCriteria criteria = MuSettings.of(Analyses.readStudy(
                        Location.of(SharedData.PROJECT
                                .resolve("conf/" + name + ".conf")
                                .toString()),
                        new Study.Overrides("in", "out", List.of())))
                .criteria();
        double[] hz = Grid.multiples(new Range(3, 34), 1);
        Spectrum rhythm = new Spectrum(
                hz,
                Arrays.stream(hz)
                        .map(f -> -10 * Math.log10(f) + (f == 10 || f == 21 ? 4 : 0))
                        .toArray());

        for (Vector3D axis : List.of(Vector3D.PLUS_I, Vector3D.PLUS_J, Vector3D.PLUS_K)) {
            for (int millimetres : new int[] {-12, 0, 12}) {
                assertThat(criteria.judge(mni.add(millimetres, axis), OptionalInt.empty(), 0.1, rhythm)
                                .accepted())
                        .isTrue();
            }
        }
    }
}
