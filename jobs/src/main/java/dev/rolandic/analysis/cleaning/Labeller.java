package dev.rolandic.analysis.cleaning;

import dev.rolandic.InputException;
import dev.rolandic.Range;
import dev.rolandic.artefact.Components;
import dev.rolandic.artefact.IcLabel;
import dev.rolandic.artefact.Rules;
import dev.rolandic.artefact.Sensor;
import dev.rolandic.artefact.Verdict;
import dev.rolandic.settings.PathSetting;
import dev.rolandic.settings.Settings;
import dev.rolandic.settings.SideFile;
import java.io.Serializable;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What labels components.
 *
 * @param iclabel null for the built-in rules
 */
public record Labeller(@Nullable SideFile iclabel) implements Serializable {

    public static Labeller of(Settings settings) {
        return settings.records().get(Labeller.class, () -> {
            SideFile iclabel = SideFile.read(settings, "artefacts.iclabel", PathSetting.OFF);
            if (iclabel != null) {
                try {
                    IcLabel.load(iclabel.location(), iclabel.hash());
                } catch (InputException e) {
                    settings.problem("artefacts.iclabel", String.valueOf(e.getMessage()));
                }
            }
            return new Labeller(iclabel);
        });
    }

    /**
     * One verdict per component.
     *
     * @param least the probability under which ICLabel's class counts as other
     * @param path names the session in a refusal
     */
    public List<Verdict> label(
            Components components, Supplier<List<Sensor>> sensors, Range passbandHz, double least, String path) {
        if (iclabel == null) {
            return Rules.label(components, sensors.get(), passbandHz);
        }
        IcLabel.obstacle(components).ifPresent(cause -> {
            throw InputException.inFile(
                    path, cause, "Check channels.positions and epochs.window, or write artefacts.iclabel = off");
        });
        return IcLabel.load(iclabel.location(), iclabel.hash()).label(components, passbandHz, least);
    }
}
