package dev.rolandic.recording;

import dev.rolandic.Text;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a channel measures. */
public enum ChannelType {
    EEG,
    EOG,
    EMG,
    ECG,
    ECOG,
    SEEG,
    NIRS,
    AUDIO,
    TRIGGER,
    MISC;

    private static final Pattern EYE = Pattern.compile(".*EOG.*|[HV]EO.?|(LO|IO|SO)[12]|[LR]OC(\\W.*)?");
    private static final Pattern EVENTS = Pattern.compile("STATUS|TRIG.*|STI\\W?\\d*|STIM.*|EVENTS?|MARKERS?");
    private static final Pattern OTHER =
            Pattern.compile("(RESP|TEMP|SAO2|SPO2|PLETH|GSR|PHOTIC|AUX|MISC|EXG|ERG|ACC|AUDIO|MIC).*");

    /** What headsets store beside the EEG: counters, clocks, motion, contact quality, band power and the battery. */
    private static final Pattern DEVICE = Pattern.compile(
            ".*(COUNTER|GYRO|ACCEL|MAGNETO|QUATERNION|BATTERY|QUALITY|IMPEDANCE|TIME.?STAMP|INTERPOLATED|PACKET|VALIDATION|MARKER).*"
                    + "|(RAW_)?(CQ|EQ|IMP|MOT|POW|PM)([\\W_].*)?|MAG\\W?[XYZ]|[XYZ]_DIR|Q[0-3]|SYNC|TIME|SAMPLES?([\\W_].*)?"
                    + "|(PPG|EDA|PULSE|HR|BVP)([\\W_\\d].*)?");

    /** What stands for the label of an input with nothing connected. */
    private static final Pattern PLACEHOLDER =
            Pattern.compile("[^\\p{L}\\p{N}]+|N[./]?[AC]\\.?|NONE|EMPTY|UNUSED|NOT USED");

    /** The type that a label suggests, in a format that stores none. A channel with no unit may be a voltage. */
    public static ChannelType infer(String label, String unit) {
        String name = label.strip().toUpperCase(Locale.ROOT);
        if (EYE.matcher(name).matches()) {
            return EOG;
        }
        if (name.contains("EMG")) {
            return EMG;
        }
        if (name.contains("ECG") || name.contains("EKG")) {
            return ECG;
        }
        if (name.matches("(ECOG|SEEG|LFP|DBS)[\\W_\\d].*")) {
            return name.startsWith("ECOG") ? ECOG : SEEG;
        }
        if (EVENTS.matcher(name).matches()) {
            return TRIGGER;
        }
        boolean voltage = unit.equals(Channel.MICROVOLTS) || unit.isEmpty();
        return voltage
                        && Stream.of(OTHER, DEVICE, PLACEHOLDER)
                                .noneMatch(kind -> kind.matcher(name).matches())
                ? EEG
                : MISC;
    }

    /** The type that BIDS's channels.tsv means by a word. */
    public static ChannelType named(String word) {
        String name = word.toUpperCase(Locale.ROOT)
                .replaceFirst("^[HV]EOG$", "EOG")
                .replaceFirst("^DBS$", "SEEG")
                .replaceFirst("^NIRS.*", "NIRS")
                .replaceFirst("^TRIG$", "TRIGGER")
                .replaceFirst("^EKG$", "ECG");
        return Arrays.stream(values())
                .filter(type -> type.name().equals(name))
                .findFirst()
                .orElse(MISC);
    }

    /** Whether it is a voltage of the brain, from the scalp or from within. */
    public boolean isBrain() {
        return this == EEG || this == ECOG || this == SEEG;
    }

    /** The name in study files and tables. */
    public String label() {
        return Text.label(this);
    }
}
