package dev.rolandic.analysis.ica;

import dev.rolandic.Seeds;
import dev.rolandic.cohort.Participant;
import dev.rolandic.cohort.Study;
import dev.rolandic.ica.Ica;
import dev.rolandic.kernel.Kernel;
import dev.rolandic.recording.ChannelType;
import dev.rolandic.recording.Epochs;
import dev.rolandic.settings.OptionalSetting;
import dev.rolandic.settings.Settings;
import dev.rolandic.settings.Unit;
import dev.rolandic.settings.Values;
import java.io.Serializable;
import java.util.List;

/**
 * What enters ICA, and its limits.
 *
 * @param include the types that enter beside EEG
 * @param exclude the channels that stay out
 * @param tolerance 0 for Infomax's default, which depends on the number of components
 */
public record IcaSettings(
        Algorithm algorithm,
        List<ChannelType> include,
        List<String> exclude,
        OptionalSetting<Integer> maxComponents,
        double tolerance,
        int maxIterations)
        implements Serializable {
    /** Two ways to the extended Infomax solution. */
    public enum Algorithm {
        PICARD,
        INFOMAX;

        /** Only Infomax draws on the seed. */
        public Ica fit(Epochs epochs, Ica.Limits limits, long seed) {
            return this == PICARD
                    ? Ica.fit(epochs, limits, Kernel.best())
                    : Ica.infomax(epochs, limits, seed, Kernel.best());
        }
    }

    /** The seed of a session's ICA; 0 for an algorithm that needs none, so that a new seed does not repeat it. */
    public long seedFor(long studySeed, Participant person) {
        return algorithm == Algorithm.PICARD
                ? 0
                : Seeds.derive(studySeed, "ica", person.subject(), person.sessionName());
    }

    public static IcaSettings of(Study study) {
        return study.section(IcaSettings.class, IcaSettings::read);
    }

    static IcaSettings read(Settings settings) {
        Algorithm algorithm = settings.get("ica.algorithm", Values.constant(Algorithm.class));
        boolean picard = algorithm == Algorithm.PICARD;
        return new IcaSettings(
                algorithm,
                settings.get("ica.beside-eeg", Values.anyOf(Values.oneOf(List.of("emg", "eog", "ecg")))).stream()
                        .map(ChannelType::named)
                        .toList(),
                settings.get("ica.exclude", Values::texts),
                settings.get("ica.components", Values.unless("auto", Integer.MAX_VALUE, Values.whole(2, 4096))),
                settings.get(
                        "ica.tolerance",
                        Values.or("auto", picard ? 1e-5 : 0.0, Values.quantity(Unit.NONE, picard ? 1e-7 : 1e-9, 0.1))),
                settings.get("ica.max-iterations", Values.or("auto", picard ? 1000 : 512, Values.whole(1, 100_000))));
    }
}
