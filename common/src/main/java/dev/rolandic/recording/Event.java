package dev.rolandic.recording;

import java.text.Normalizer;
import java.util.regex.Pattern;

/** Something that happened, timed from the first sample by a clock that runs on through gaps. */
public record Event(double onsetSeconds, double durationSeconds, String label) {
    private static final Pattern SPACES = Pattern.compile("\\s+");
    private static final Pattern WHOLE_NUMBER = Pattern.compile("^(-?\\d+)[.,]0+$");

    /** The form in which two spellings of an event code are equal, such as "S  1" and "S 1", or "1.0" and "1". */
    public static String code(String label) {
        String spaced = SPACES.matcher(label.strip()).replaceAll(" ");
        return Normalizer.normalize(WHOLE_NUMBER.matcher(spaced).replaceFirst("$1"), Normalizer.Form.NFC);
    }
}
