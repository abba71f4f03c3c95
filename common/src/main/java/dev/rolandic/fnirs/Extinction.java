package dev.rolandic.fnirs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.rolandic.kernel.Matrices;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Molar extinction coefficients of HbO and HbR, in 1/(cm M).
 *
 * @param wray whether Wray et al. (1988) stands in for Prahl's table, as in Homer3
 * @param own by wavelength in nm; these win over either table
 */
public record Extinction(boolean wray, Map<Double, List<Double>> own) implements Serializable {
    private static final Map<Double, List<Double>> WRAY = Map.of(
            685.0,
            List.of(419.0, 2342.35),
            690.0,
            List.of(415.5, 2141.8),
            760.0,
            List.of(645.5, 1669.0),
            830.0,
            List.of(1008.0, 778.0),
            850.0,
            List.of(1097.0, 781.0));
    private static final TreeMap<Double, double[]> PRAHL = new TreeMap<>();

    static {
        try (InputStream in = requireNonNull(Extinction.class.getResourceAsStream("prahl.txt"))) {
            new String(in.readAllBytes(), UTF_8)
                    .lines()
                    .skip(1)
                    .map(line -> Arrays.stream(line.split(" ", -1))
                            .mapToDouble(Double::parseDouble)
                            .toArray())
                    .forEach(row -> PRAHL.put(row[0], new double[] {row[1], row[2]}));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** HbO's and HbR's; empty where no table has them. */
    public Optional<double[]> at(double nanometres) {
        List<Double> listed = own.getOrDefault(nanometres, wray ? WRAY.get(nanometres) : null);
        if (listed != null) {
            return Optional.of(new double[] {listed.get(0), listed.get(1)});
        }
        Map.Entry<Double, double[]> below = PRAHL.floorEntry(nanometres);
        Map.Entry<Double, double[]> above = PRAHL.ceilingEntry(nanometres);
        if (wray || below == null || above == null) {
            return Optional.empty();
        }
        double share = (nanometres - below.getKey()) / Math.max(1, above.getKey() - below.getKey());
        double[] between = Matrices.scaled(below.getValue(), 1 - share);
        Matrices.addScaled(between, share, above.getValue());
        return Optional.of(between);
    }
}
