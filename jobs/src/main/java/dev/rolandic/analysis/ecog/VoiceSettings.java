package dev.rolandic.analysis.ecog;

import dev.rolandic.Range;
import dev.rolandic.settings.PathSetting;
import dev.rolandic.settings.Settings;
import dev.rolandic.settings.Unit;
import dev.rolandic.settings.Values;
import java.io.Serializable;

/**
 * Where the microphone is, and what counts as an onset.
 *
 * @param file like corrections, a path from the input folder or off
 * @param startCode like channel, empty for none
 */
public record VoiceSettings(
        String file,
        String startCode,
        String channel,
        double threshold,
        double quietSeconds,
        Range latencySeconds,
        String corrections,
        String tier)
        implements Serializable {
    static VoiceSettings read(Settings settings) {
        return new VoiceSettings(
                settings.get("voice.file", PathSetting.orWord(PathSetting.OFF)),
                settings.get("voice.start", Values.or(PathSetting.OFF, "", Values::text)),
                settings.get("voice.channel", Values.or(PathSetting.OFF, "", Values::text)),
                settings.get("voice.threshold", Values.quantity(Unit.SHARE, 0.001, 0.9)),
                settings.get("voice.quiet", Values.quantity(Unit.SECONDS, 0, 10)),
                settings.get("voice.latency", Values.range(Unit.SECONDS, 0, 30)),
                settings.get("voice.corrections", PathSetting.orWord(PathSetting.OFF)),
                settings.get("voice.tier", Values::text));
    }

    public boolean isOn() {
        return PathSetting.isPath(file) || !channel.isEmpty();
    }
}
