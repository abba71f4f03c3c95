package dev.rolandic.analysis.cleaning;

import dev.rolandic.InputException;
import dev.rolandic.cohort.Run;
import dev.rolandic.head.Registration;
import dev.rolandic.head.StandardSites;
import dev.rolandic.recording.Channel;
import dev.rolandic.recording.Electrode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/**
 * Where a session's electrodes are.
 *
 * @param positions on the unit sphere, by {@link StandardSites#key}
 * @param standardNames whether most labels are 10-05 names. On a cap numbered A1, A2, … a few only look like them.
 */
public record Layout(Map<String, Vector3D> positions, boolean standardNames, String source, List<String> warnings) {

    /** So many names such as Cz or FC5 show a 10-05 cap, however many other channels there are. */
    private static final int FEWEST_UNMISTAKABLE = 6;

    /** A channel that measured positions leave out falls back on the site of its name. */
    public static Layout of(Run run, List<Channel> eeg, Cleaning.Positions policy) {
        List<String> keys =
                eeg.stream().map(channel -> StandardSites.key(channel.name())).toList();
        Map<String, Vector3D> positions = new HashMap<>();
        keys.forEach(key -> StandardSites.find(key).ifPresent(site -> positions.put(key, site.position())));
        boolean standardNames = 2 * positions.size() > keys.size()
                || positions.keySet().stream()
                                .filter(key -> !key.matches("[A-Z]\\d+"))
                                .count()
                        >= FEWEST_UNMISTAKABLE;
        if (!standardNames) {
            positions.clear();
        }
        String fallback = standardNames ? "the 10-05 sites of the labels" : "none";
        List<Electrode> electrodes = run.header().electrodes();
        if (policy == Cleaning.Positions.STANDARD
                || (policy == Cleaning.Positions.AUTO && electrodes.stream().noneMatch(Electrode::isPlaced))) {
            return new Layout(positions, standardNames, fallback, List.of());
        }
        try {
            Registration measured = Registration.of(
                    run.layoutFile(),
                    Stream.concat(electrodes.stream(), run.coordinates().landmarks().stream())
                            .toList(),
                    run.coordinates().axes().isPresent());
            long matched = keys.stream().filter(measured.sites()::containsKey).count();
            if (2 * matched <= (standardNames ? positions.size() : keys.size())) {
                throw InputException.inFile(
                        run.layoutFile(),
                        "it places only " + matched + " of the " + keys.size() + " EEG channels",
                        "Give both the same names, or name another file in channels.positions");
            }
            positions.putAll(measured.sites());
            return new Layout(
                    positions, standardNames, run.layoutFile() + ", " + measured.method(), doubts(run, measured));
        } catch (InputException e) {
            if (policy == Cleaning.Positions.FILE) {
                throw e;
            }
            return new Layout(
                    positions,
                    standardNames,
                    fallback,
                    List.of("its positions were not used. "
                            + String.valueOf(e.getMessage()).replaceFirst("\\.$", "")));
        }
    }

    /** Recordings and polar layouts define their axes. A bare list of x, y and z does not. */
    private static List<String> doubts(Run run, Registration measured) {
        boolean turned = measured.orientation() == Registration.Orientation.SYMMETRY;
        if (run.coordinates().axes().isPresent()) {
            return turned
                    ? List.of(
                            "the cap in " + run.layoutFile()
                                    + " looks turned by 90° from the axes that its coordsystem.json states, which were followed; check the subject's page")
                    : List.of();
        }
        boolean bare = run.layoutFile().matches("(?is).*\\.(tsv|csv|txt|xlsx|sfp|elc)");
        return turned || (bare && measured.orientation() == Registration.Orientation.AXES)
                ? List.of("the orientation of the cap in " + run.layoutFile() + " was guessed, with the nose along +"
                        + (turned ? "x" : "y")
                        + "; add the nasion and ears to it, or state its axes in a coordsystem.json")
                : List.of();
    }
}
