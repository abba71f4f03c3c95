package dev.rolandic.head;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rolandic.Range;
import dev.rolandic.spectral.Grid;
import dev.rolandic.spectral.Spectrum;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MuCriteriaTest {
    private static final MuCriteria CRITERIA = new MuCriteria(
            0.3, List.of(1, 2, 3, 4, 6), new Range(-45, 15), 25, 15, new Range(8, 13), new Range(17, 30), 1);

    @ParameterizedTest
    @CsvSource({
        "-40,-15,50,0.05,6,3,true,false,sensorimotor",
        "-40,-15,50,0.35,6,3,false,true,residual variance 35% is over 30%",
        "10,-15,50,0.05,6,3,false,true,from the midline",
        "40,-50,50,0.05,6,3,false,true,y = -50.0 mm",
        "40,-80,50,0.05,6,3,false,false,y = -80.0 mm",
        "40,-15,20,0.05,6,3,false,true,z = 20.0 mm",
        "40,-15,50,0.05,6,0.5,false,true,is under 1 dB",
        "40,-15,50,0.05,0.2,0.5,false,false,alpha peak"
    })
    void eachCriterionDecidesAndExplains(
            double x,
            double y,
            double z,
            double residual,
            double alphaDb,
            double betaDb,
            boolean accepted,
            boolean near,
            String reason) {
        double[] hz = Grid.multiples(new Range(3, 34), 1);
        double[] db = Arrays.stream(hz)
                .map(f -> -10 * Math.log10(f) + (f == 10 ? alphaDb : f == 21 ? betaDb : 0))
                .toArray();
        MuCriteria.Verdict verdict =
                CRITERIA.judge(new Vector3D(x, y, z), OptionalInt.empty(), residual, new Spectrum(hz, db));
        assertThat(verdict.accepted()).isEqualTo(accepted);
        assertThat(verdict.nearMiss()).isEqualTo(near);
        assertThat(verdict.reason()).contains(reason);
    }

    private static Spectrum rhythm() {
        double[] hz = Grid.multiples(new Range(3, 34), 1);
        return new Spectrum(
                hz,
                Arrays.stream(hz)
                        .map(f -> -10 * Math.log10(f) + (f == 10 || f == 21 ? 4 : 0))
                        .toArray());
    }

    @Test
    void aDipoleOutsideTheBrainOrAnArtefactIsNotMu() {
        Vector3D place = new Vector3D(45, -20, 45);
        assertThat(CRITERIA.judge(place, OptionalInt.empty(), 0.1, rhythm(), false, Optional.empty()))
                .isEqualTo(new MuCriteria.Verdict(false, true, -0.5, "its dipole lies outside the brain"));
        assertThat(CRITERIA.judge(place, OptionalInt.empty(), 0.1, rhythm(), true, Optional.of("muscle"))
                        .reason())
                .isEqualTo("it is labelled muscle");
    }
}
