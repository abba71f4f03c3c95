package dev.rolandic.subject;

import dev.rolandic.InputException;
import dev.rolandic.head.Registration;
import dev.rolandic.head.StandardSites;
import dev.rolandic.recording.Channel;
import dev.rolandic.recording.Electrode;
import dev.rolandic.study.Cleaning;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/**
 * Where a session's electrodes are.
 *
 * @param sites on the unit sphere, by {@link StandardSites#key}
 * @param standardNames whether most labels are 10-05 names. On a cap numbered A1, A2, … a few only look like them.
 */
record Layout(Map<String, Vector3D> sites, boolean standardNames, String source, List<String> warnings) {

    /** A channel that measured positions leave out falls back on the site of its name. */
    static Layout of(Run run, List<Channel> eeg, Cleaning.Positions policy) {
        List<String> keys =
                eeg.stream().map(channel -> StandardSites.key(channel.name())).toList();
        Map<String, Vector3D> sites = new HashMap<>();
        keys.forEach(key -> StandardSites.find(key).ifPresent(site -> sites.put(key, site.position())));
        boolean standardNames = 2 * sites.size() > keys.size();
        if (!standardNames) {
            sites.clear();
        }
        String fallback = standardNames ? "the 10-05 sites of the labels" : "none";
        List<Electrode> electrodes = run.header().electrodes();
        if (policy == Cleaning.Positions.STANDARD
                || (policy == Cleaning.Positions.AUTO && electrodes.stream().noneMatch(Electrode::isPlaced))) {
            return new Layout(sites, standardNames, fallback, List.of());
        }
        try {
            Registration measured = Registration.of(run.layoutFile(), electrodes);
            long matched = keys.stream().filter(measured.sites()::containsKey).count();
            if (2 * matched <= keys.size()) {
                throw InputException.inFile(
                        run.layoutFile(),
                        "it places only " + matched + " of the " + keys.size() + " EEG channels",
                        "Give both the same names, or name another file in channels.positions");
            }
            sites.putAll(measured.sites());
            return new Layout(sites, standardNames, run.layoutFile() + ", " + measured.method(), List.of());
        } catch (InputException e) {
            if (policy == Cleaning.Positions.FILE) {
                throw e;
            }
            return new Layout(
                    sites,
                    standardNames,
                    fallback,
                    List.of("its positions were not used. "
                            + String.valueOf(e.getMessage()).replaceFirst("\\.$", "")));
        }
    }
}
