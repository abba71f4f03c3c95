package dev.rolandic.study;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValueFactory;
import dev.rolandic.head.MuCriteria;
import dev.rolandic.storage.Location;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A study file as typed settings, each valid by itself. {@link StudyChecks} tests them against each other.
 *
 * @param site whose section is laid over the study's own; empty for none
 * @param sites the study as each site with a section sees it
 */
public record Study(
        Settings settings,
        String name,
        Location input,
        Location output,
        long seed,
        String site,
        Map<String, Study> sites,
        RunLimits limits,
        Sources sources,
        Map<String, List<String>> badBySubject,
        Cleaning cleaning,
        Inclusion inclusion,
        IcaSettings ica,
        ArtefactSettings artefacts,
        SourceSettings head,
        SloretaSettings sloreta,
        SpectraSettings spectra,
        ErspSettings ersp,
        ClusterSettings clusters,
        MuCriteria mu,
        double muClusterVariance,
        SpeechSettings speech,
        StatisticsSettings statistics,
        List<String> combatKeeps,
        NirsSettings nirs,
        FeatureSettings features,
        ClassifySettings classify,
        ErpSettings erp,
        ErpIcaSettings erpIca,
        EnvelopeSettings envelopes,
        int electrodePermutations,
        ProfileSettings profiles,
        ImportedResponses imported) {

    /** What the command line says in place of the study file. Its paths start at the working folder. */
    public record Overrides(
            @Nullable String input, @Nullable String output, List<String> assignments) {}

    public static Study read(Location file, Overrides overrides) {
        Settings settings = new Settings(file, StudyFile.parse(file, overrides.assignments()));
        Map<String, Study> sites = new LinkedHashMap<>();
        Sites.read(settings).forEach((site, own) -> sites.put(Sites.key(site), read(own, overrides, site, Map.of())));
        Study study = read(settings, overrides, "", sites);
        settings.requireNoProblems();
        return study;
    }

    private static Study read(Settings settings, Overrides overrides, String site, Map<String, Study> sites) {
        Location file = settings.file();
        Sources sources = Sources.read(settings);
        Cleaning cleaning = Cleaning.read(settings, sources);
        ErspSettings ersp = ErspSettings.read(settings, cleaning);
        ImportedResponses imported = ImportedResponses.read(settings);
        // Imported responses need no folder of recordings. The study file stands in, since no output can lie inside it.
        boolean noInput = imported.isOn()
                && overrides.input() == null
                && settings.get("input", Values::text).isBlank();
        return new Study(
                settings,
                settings.get("name", Values::text),
                noInput ? Location.of(file.path()) : folder(settings, file, "input", overrides.input()),
                folder(settings, file, "output", overrides.output()),
                settings.get("seed", Values.whole(0, Integer.MAX_VALUE)),
                site,
                sites,
                RunLimits.read(settings),
                sources,
                settings.each("channels.bad-in", Values::texts),
                cleaning,
                Inclusion.read(settings),
                IcaSettings.read(settings),
                ArtefactSettings.read(settings),
                SourceSettings.read(settings),
                SloretaSettings.read(settings),
                SpectraSettings.read(settings, cleaning),
                ersp,
                ClusterSettings.read(settings),
                mu(settings),
                settings.get("mu.mean-residual-variance", Values.or("off", 1.0, Values.quantity(Unit.SHARE, 0, 1))),
                SpeechSettings.read(settings, ersp),
                StatisticsSettings.read(settings, cleaning, ersp),
                settings.get("combat.keep", Values::columns),
                NirsSettings.read(settings),
                FeatureSettings.read(settings, cleaning),
                ClassifySettings.read(settings),
                ErpSettings.read(settings),
                ErpIcaSettings.read(settings, cleaning),
                EnvelopeSettings.read(settings),
                settings.get("electrodes.permutations", Values.whole(19, 100_000)),
                ProfileSettings.read(settings),
                imported);
    }

    private static Location folder(Settings settings, Location file, String key, @Nullable String override) {
        String path = settings.get(key, Values::text);
        if ((override == null ? path : override).isBlank()) {
            settings.problem(key, "no folder is named. Set it, or pass --" + key + " DIR");
        }
        return Location.of(override == null ? StudyFile.locate(file, path).path() : override);
    }

    private static MuCriteria mu(Settings settings) {
        return new MuCriteria(
                settings.get("mu.residual-variance", Values.quantity(Unit.SHARE, 0, 1)),
                settings.get("mu.areas", Values.several(Values.whole(1, 1000))),
                settings.get("mu.y", Values.range(Unit.MILLIMETRES, -150, 150)),
                settings.get("mu.above", Values.quantity(Unit.MILLIMETRES, -150, 150)),
                settings.get("mu.lateral", Values.quantity(Unit.MILLIMETRES, 0, 100)),
                settings.get("mu.alpha-band", Values.range(Unit.HERTZ, 0.1, 2000)),
                settings.get("mu.beta-band", Values.range(Unit.HERTZ, 0.1, 2000)),
                settings.get("mu.peak", Values.quantity(Unit.DECIBELS, 0, 100)));
    }

    /** Whether the study file has this section, and so asks for its step. */
    public boolean has(String section) {
        return settings.has(section);
    }

    public boolean usesEcog() {
        return has("envelopes") || has("electrodes") || has("profiles");
    }

    public boolean usesErp() {
        return has("erp") || has("erp-ica");
    }

    /** For each condition, those that share its ERSP baseline. */
    public Map<String, List<String>> baselines() {
        Map<String, List<String>> baselines = new TreeMap<>();
        statistics
                .conditions()
                .forEach(name -> baselines.put(
                        name, ersp.sharedBaseline() ? statistics.design().linkedTo(name) : List.of(name)));
        return baselines;
    }

    /** The study as this person's site sees it, with the person's own event codes. */
    public Study at(Participant person) {
        Study own = siteOf(person);
        return PersonalCodes.areIn(own.cleaning)
                ? own.with(own.cleaning.withCodes(code -> PersonalCodes.of(person, code)))
                : own;
    }

    Study siteOf(Participant person) {
        return sites.getOrDefault(Sites.key(person.facts().getOrDefault(Participant.SITE, "")), this);
    }

    private Study with(Cleaning own) {
        return new Study(
                settings,
                name,
                input,
                output,
                seed,
                site,
                sites,
                limits,
                sources,
                badBySubject,
                own,
                inclusion,
                ica,
                artefacts,
                head,
                sloreta,
                spectra,
                ersp,
                clusters,
                mu,
                muClusterVariance,
                speech,
                statistics,
                combatKeeps,
                nirs,
                features,
                classify,
                erp,
                erpIca,
                envelopes,
                electrodePermutations,
                profiles,
                imported);
    }

    /** This study, then each site's view of it. */
    public List<Study> withSites() {
        return Stream.concat(Stream.of(this), sites.values().stream()).toList();
    }

    /** Whether this site's own section has the setting. */
    public boolean overrides(String... path) {
        return settings.overrides(path);
    }

    public Location file() {
        return settings.file();
    }

    /** Where a path in the study file points. */
    Location locate(String path) {
        return path.startsWith(Sources.IN_INPUT)
                ? input.resolve(path.substring(Sources.IN_INPUT.length()))
                : StudyFile.locate(settings.file(), path);
    }

    public boolean usesNirs() {
        return has(FeatureSettings.FNIRS) || features.streams().contains(FeatureSettings.FNIRS);
    }

    /** Whether the recordings themselves are fNIRS, so that there is no EEG. */
    public boolean isNirsOnly() {
        return usesNirs() && !Sources.isPath(sources.nirsFile());
    }

    /** Each person's value in the column that labels people. */
    public Map<String, String> personLabels(List<Participant> cohort) {
        return Participant.column(cohort, sources.labelColumn());
    }

    public Cleaning cleaningOf(Participant person) {
        return at(person).cleaning.withBad(badBySubject.getOrDefault(person.subject(), List.of()));
    }

    /** The settings in full, without the sections of the steps that do not run. */
    public String text(Set<String> unusedSections) {
        Config full = settings.merged()
                .withValue("input", ConfigValueFactory.fromAnyRef(input.path()))
                .withValue("output", ConfigValueFactory.fromAnyRef(output.path()));
        List<String> keys = new ArrayList<>(Sources.PATHS);
        full.getObject("sites")
                .keySet()
                .forEach(name -> keys.add(ConfigUtil.joinPath("sites", name, "channels", "positions")));
        for (String key : keys) {
            String path = full.hasPath(key) ? full.getString(key) : Sources.OFF;
            full = Sources.isPath(path)
                    ? full.withValue(
                            key, ConfigValueFactory.fromAnyRef(locate(path).path()))
                    : full;
        }
        return StudyText.render(full, key -> !unusedSections.contains(key));
    }
}
