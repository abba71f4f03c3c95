package dev.rolandic.cohort;

import dev.rolandic.storage.Location;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A recording with the named parts of its path, and the sidecars that its folder's conventions give it.
 *
 * @param path inside the input folder
 * @param columns what BIDS's tables of scans and sessions say of it
 */
record MatchedFile(
        Location.Entry entry,
        String path,
        Map<String, String> parts,
        RawFile.Sidecars sidecars,
        Map<String, String> columns) {
    MatchedFile(Location.Entry entry, String path, Map<String, String> parts, RawFile.Sidecars sidecars) {
        this(entry, path, parts, sidecars, Map.of());
    }

    static final RawFile.Sidecars NO_SIDECARS =
            new RawFile.Sidecars(null, "", EventRules.USUAL, null, null, List.of(), Map.of());

    Optional<String> part(String name) {
        return Optional.ofNullable(parts.get(name));
    }

    MatchedFile at(String site) {
        Map<String, String> more = new HashMap<>(parts);
        more.putIfAbsent(Participant.SITE, site);
        return new MatchedFile(entry, path, more, sidecars, columns);
    }

    /** The person's id in the study. */
    String id(boolean prefixSite) {
        return (prefixSite ? part(Participant.SITE).map(site -> site + "-").orElse("") : "") + subject();
    }

    String subject() {
        return part("subject").orElseThrow();
    }
}
