package dev.rolandic.analysis.fnirs;

import dev.rolandic.Range;
import dev.rolandic.cohort.Study;
import dev.rolandic.fnirs.Extinction;
import dev.rolandic.fnirs.Haemoglobin;
import dev.rolandic.fnirs.Pruning;
import dev.rolandic.format.Decoding;
import dev.rolandic.settings.OptionalSetting;
import dev.rolandic.settings.Settings;
import dev.rolandic.settings.Unit;
import dev.rolandic.settings.Values;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The fNIRS chain.
 *
 * @param distanceMm auto to take it from the positions
 * @param storedUnit of concentrations; "auto" to take it from the file
 */
public record NirsSettings(Pruning pruning, Haemoglobin chain, OptionalSetting<Double> distanceMm, String storedUnit)
        implements Serializable {
    public static NirsSettings of(Study study) {
        return study.section(NirsSettings.class, NirsSettings::read);
    }

    NirsSettings withoutBandPass() {
        Range everything = new Range(0, Double.POSITIVE_INFINITY);
        return new NirsSettings(
                pruning,
                new Haemoglobin(chain.motionRanges(), everything, chain.pathlengthFactor(), chain.extinction()),
                distanceMm,
                storedUnit);
    }

    static NirsSettings read(Settings settings) {
        double never = Double.POSITIVE_INFINITY;
        Range any = new Range(-never, never);
        Values.Reader<Double> coefficient = Values.quantity(Unit.NONE, 0, 1e6);
        Map<Double, List<Double>> own = new TreeMap<>();
        settings.each("fnirs.coefficients", Values.pair(coefficient, coefficient))
                .forEach((name, pair) -> Decoding.number(name)
                        .ifPresentOrElse(
                                nanometres -> own.put(nanometres, List.of(pair.from(), pair.to())),
                                () -> settings.problem(
                                        "fnirs.coefficients",
                                        name,
                                        "this is no wavelength. Write its nanometres alone")));
        return new NirsSettings(
                new Pruning(
                        settings.get("fnirs.snr", Values.or("off", -never, Values.quantity(Unit.NONE, 0, 1e6))),
                        settings.get("fnirs.intensity", Values.or("off", any, Values.range(Unit.NONE, 0, 1e30))),
                        settings.get(
                                "fnirs.separation", Values.or("off", any, Values.range(Unit.MILLIMETRES, 0, 1000))),
                        settings.get("fnirs.bad", Values::texts)),
                new Haemoglobin(
                        settings.get("fnirs.motion", Values.or("off", never, Values.quantity(Unit.NONE, 0.1, 100))),
                        settings.get("fnirs.band", Values.passband(0.0001)),
                        settings.get("fnirs.pathlength-factor", Values.quantity(Unit.NONE, 0.01, 100)),
                        new Extinction(
                                settings.get("fnirs.extinction", Values.oneOf(List.of("prahl", "wray")))
                                        .equals("wray"),
                                own)),
                settings.get(
                        "fnirs.distance", Values.unless("auto", Double.NaN, Values.quantity(Unit.MILLIMETRES, 1, 100))),
                settings.get("fnirs.stored-unit", Values.oneOf(List.of("auto", "M", "mM", "uM"))));
    }
}
