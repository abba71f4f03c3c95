package dev.rolandic.format.positions;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rolandic.SharedData;
import dev.rolandic.TestFile;
import dev.rolandic.format.Damage;
import dev.rolandic.head.Registration;
import dev.rolandic.head.StandardSites;
import dev.rolandic.recording.Electrode;
import dev.rolandic.recording.Recording;
import dev.rolandic.simulate.MuSubject;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PositionsTest {
    private static PositionFile shared(String name) {
        return PositionFile.read(TestFile.of(SharedData.path("formats/positions/" + name)));
    }

    private static double degreesOff(Registration registration, String key, String site) {
        return Math.toDegrees(Vector3D.angle(
                registration.sites().get(key),
                StandardSites.find(site).orElseThrow().position()));
    }

    @TestFactory
    Stream<DynamicTest> everyPositionFileReadsAsExpected() {
        return SharedData.json("formats/expected.json")
                .propertyStream()
                .filter(entry -> entry.getKey().startsWith("positions/"))
                .map(entry -> DynamicTest.dynamicTest(entry.getKey(), () -> {
                    JsonNode expected = entry.getValue();
                    PositionFile file = shared(entry.getKey().substring("positions/".length()));
                    assertThat(file.entries()).hasSize(expected.get("count").asInt());
                    assertThat(file.electrodes())
                            .hasSize(expected.get("count").asInt()
                                    - expected.path("without_coordinates").asInt());
                    assertThat(file.entries().subList(0, 3))
                            .zipSatisfy(expected.get("first").valueStream().toList(), (read, row) -> {
                                assertThat(read.name())
                                        .isEqualTo(row.get("name").asText());
                                assertThat(read.stored())
                                        .containsExactly(SharedData.numbers(row.get("coordinates")), within(1e-7));
                            });
                }));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "32ch_quikcap.sfp",
                "Standard-10-5-Cap385.sfp",
                "colin27_1020.elc",
                "eetrak124.elc",
                "eeglab_chan32.locs",
                "chan31_layout.loc",
                "Standard-10-20-Cap81.ced",
                "RNP-LA-32.bvef",
                "sub-01_ses-eeg_space-CapTrak_electrodes.tsv"
            })
    void namedCapsRegisterInAnyUnitAndAxes(String name) {
        Registration registration = Registration.of(name, shared(name).electrodes());
        assertThat(List.of("C3", "C4", "F4", "P4", "O1")).allMatch(site -> degreesOff(registration, site, site) < 12);
    }

    @ParameterizedTest
    @ValueSource(strings = {"eeglab_chan32.locs", "Standard-10-20-Cap81.ced", "RNP-LA-32.bvef"})
    void anglesBecomePointsWithXRightAndYToTheNose(String name) {
        Vector3D f3 = shared(name).electrodes().stream()
                .filter(e -> e.name().equals("F3"))
                .findFirst()
                .orElseThrow()
                .position();
        assertThat(Math.toDegrees(Vector3D.angle(
                        f3, StandardSites.find("F3").orElseThrow().position())))
                .isLessThan(6);
    }

    /** EGI documents E36, E104, E22, E62 and E75 as C3, C4, Fp1, Pz and Oz. */
    @ParameterizedTest
    @CsvSource({"true,0", "true,1", "true,2", "false,0", "false,1"})
    void aNumberedCapIsTurnedByItsFiducialsOrItsSymmetry(boolean fiducials, int axes) {
        List<Electrode> electrodes = shared("GSN-HydroCel-129.sfp").electrodes().stream()
                .filter(e -> fiducials || !e.name().startsWith("Fid"))
                .map(e -> {
                    Vector3D p = e.position().scalarMultiply(10).add(new Vector3D(3, -20, 40));
                    return new Electrode(
                            e.name(),
                            List.of(
                                            p,
                                            new Vector3D(p.getY(), -p.getX(), p.getZ()),
                                            new Vector3D(p.getX(), p.getZ(), p.getY()))
                                    .get(axes));
                })
                .toList();
        Registration registration = Registration.of("cap", electrodes);
        assertThat(registration.method()).contains("millimetres");
        assertThat(Map.of("E36", "C3", "E104", "C4", "E22", "Fp1", "E62", "Pz", "E75", "Oz"))
                .allSatisfy((key, site) ->
                        assertThat(degreesOff(registration, key, site)).as(site).isLessThan(15));
    }

    private static List<Electrode> cap(UnaryOperator<Vector3D> place) {
        return StandardSites.commonMontage().stream()
                .map(site -> new Electrode(site.name(), place.apply(site.position())))
                .toList();
    }

    @Test
    void whatIsNotAHeadIsRefused() {
        Random random = new Random(1);
        Map<String, List<Electrode>> layouts = Map.of(
                "one plane", cap(p -> new Vector3D(p.getX(), p.getY(), 1)),
                "near one sphere",
                        cap(p -> new Vector3D(random.nextGaussian(), random.nextGaussian(), random.nextGaussian())),
                "where their names say",
                        cap(p -> StandardSites.at(100 * random.nextDouble(), 360 * random.nextDouble())),
                "distinct positions", cap(p -> Vector3D.PLUS_K));
        layouts.forEach((cause, layout) ->
                assertThatThrownBy(() -> Registration.of("a.sfp", layout)).hasMessageContainingAll("a.sfp", cause));
    }

    @ParameterizedTest
    @CsvSource({
        "formats/mff/test_egi_pns.mff,E59,C3",
        "formats/mff/test_egi_pns.mff,E126,Oz",
        "data/auditory-erp/ad-sta.set,F4,F4",
        "formats/brainvision/testv2.vhdr,P3,P3"
    })
    void positionsInsideARecordingRegister(String name, String key, String site) {
        try (Recording recording = SharedData.recording(name)) {
            // EGI's 10-10 equivalents are only the nearest sensors, so the bound is one step of that system.
            assertThat(degreesOff(Registration.of(name, recording.header().electrodes()), key, site))
                    .isLessThan(22.5);
        }
    }

    @Test
    void anImplantedGridIsNotAHead() {
        List<Electrode> grid =
                shared("sub-bp_ses-01_space-Talairach_electrodes.tsv").electrodes();
        assertThatThrownBy(() -> Registration.of("grid", grid)).hasMessageContaining("not that of a head");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sample.sfp  |                         | %2$s %3$s %4$s %5$s/                                                               |
            sample.elc  | Positions/              | %2$s : %3$s %4$s %5$s/                                                             |
            sample.locs |                         | %1$s %6$s %7$s %2$s/                                                               |
            sample.ced  | labels;theta;radius/    | %2$s;%6$s;%7$s/                                                                    |
            sample.bvef | <Electrodes>            | <Electrode><Name>%2$s<\\Name><Theta>%8$s<\\Theta><Phi>%9$s<\\Phi><Radius>1<\\Radius><\\Electrode> | <\\Electrodes>
            """)
    void damagedFilesEndInAValueOrAMessage(String name, String start, String line, String end) {
        StringBuilder text = new StringBuilder(Objects.toString(start, ""));
        for (String site : MuSubject.CHANNELS.subList(0, 16)) {
            Vector3D p = StandardSites.find(site).orElseThrow().position();
            double polar = 90 - Math.toDegrees(p.getDelta());
            text.append(String.format(
                    Locale.ROOT,
                    line,
                    1,
                    site,
                    (float) p.getX(),
                    (float) p.getY(),
                    (float) p.getZ(),
                    90 - Math.toDegrees(p.getAlpha()),
                    polar / 180,
                    polar,
                    Math.toDegrees(p.getAlpha())));
        }
        TestFile file = new TestFile(
                name,
                (text + Objects.toString(end, ""))
                        .replace('/', '\n')
                        .replace('\\', '/')
                        .getBytes(UTF_8));
        assertThat(degreesOff(Registration.of(name, PositionFile.read(file).electrodes()), "F3", "F3"))
                .isLessThan(0.01);
        Damage.endsInAValueOrAMessage(
                file,
                damaged -> assertThat(
                                Registration.of(name, PositionFile.read(damaged).electrodes())
                                        .sites())
                        .isNotEmpty());
    }
}
