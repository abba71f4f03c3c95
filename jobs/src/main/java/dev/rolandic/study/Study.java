package dev.rolandic.study;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigValueFactory;
import dev.rolandic.head.MuCriteria;
import dev.rolandic.storage.Location;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A study file as typed settings, each valid by itself. {@link StudyChecks} tests them against each other. */
public record Study(
        Settings settings,
        String name,
        Location input,
        Location output,
        long seed,
        Sources sources,
        Map<String, List<String>> badBySubject,
        Cleaning cleaning,
        Inclusion inclusion,
        IcaSettings ica,
        SpectraSettings spectra,
        ErspSettings ersp,
        ClusterSettings clusters,
        MuCriteria mu,
        StatisticsSettings statistics,
        NirsSettings nirs,
        FeatureSettings features,
        ClassifySettings classify) {

    /** What the command line says in place of the study file. Its paths start at the working folder. */
    public record Overrides(
            @Nullable String input, @Nullable String output, List<String> assignments) {}

    public static Study read(Location file, Overrides overrides) {
        Settings settings = new Settings(file, StudyFile.parse(file, overrides.assignments()));
        Sources sources = Sources.read(settings);
        Cleaning cleaning = Cleaning.read(settings, sources);
        ErspSettings ersp = ErspSettings.read(settings, cleaning);
        Study study = new Study(
                settings,
                settings.get("name", Values::text),
                folder(settings, file, "input", overrides.input()),
                folder(settings, file, "output", overrides.output()),
                settings.get("seed", Values.whole(0, Integer.MAX_VALUE)),
                sources,
                settings.each("channels.bad-in", Values::texts),
                cleaning,
                Inclusion.read(settings),
                IcaSettings.read(settings),
                SpectraSettings.read(settings, cleaning),
                ersp,
                ClusterSettings.read(settings),
                mu(settings),
                StatisticsSettings.read(settings, cleaning, ersp),
                NirsSettings.read(settings),
                FeatureSettings.read(settings, cleaning),
                ClassifySettings.read(settings));
        settings.requireNoProblems();
        return study;
    }

    private static Location folder(Settings settings, Location file, String key, @Nullable String override) {
        String path = settings.get(key, Values::text);
        if ((override == null ? path : override).isBlank()) {
            settings.problem(key, "no folder is named. Set it, or pass --" + key + " DIR");
        }
        return override == null ? StudyFile.locate(file, path) : Location.of(override);
    }

    private static MuCriteria mu(Settings settings) {
        return new MuCriteria(
                settings.get("mu.residual-variance", Values.quantity(Unit.SHARE, 0, 1)),
                settings.get("mu.y", Values.range(Unit.MILLIMETRES, -150, 150)),
                settings.get("mu.above", Values.quantity(Unit.MILLIMETRES, -150, 150)),
                settings.get("mu.lateral", Values.quantity(Unit.MILLIMETRES, 0, 100)),
                settings.get("mu.alpha", Values.range(Unit.HERTZ, 0.1, 2000)),
                settings.get("mu.beta", Values.range(Unit.HERTZ, 0.1, 2000)),
                settings.get("mu.peak", Values.quantity(Unit.DECIBELS, 0, 100)));
    }

    /** Whether the study file has this section, and so asks for its step. */
    public boolean has(String section) {
        return settings.has(section);
    }

    /** Where a path in the study file points. */
    Location locate(String path) {
        return StudyFile.locate(settings.file(), path);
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

    public Cleaning cleaningOf(String subject) {
        return cleaning.withBad(badBySubject.getOrDefault(subject, List.of()));
    }

    /** The settings in full, without the sections of the steps that do not run. */
    public String text(Set<String> unusedSections) {
        Config full = settings.merged()
                .withValue("input", ConfigValueFactory.fromAnyRef(input.path()))
                .withValue("output", ConfigValueFactory.fromAnyRef(output.path()));
        for (String key : Sources.PATHS) {
            String path = full.getString(key);
            full = Sources.isPath(path)
                    ? full.withValue(
                            key, ConfigValueFactory.fromAnyRef(locate(path).path()))
                    : full;
        }
        return StudyText.render(full, key -> !unusedSections.contains(key));
    }
}
