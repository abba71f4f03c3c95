package dev.rolandic.format.brainvision;

import dev.rolandic.InputException;
import java.util.Locale;

/** The V-Amp's own recorder writes an .ahdr header, and stores one more channel after those that the header lists. */
final class VAmp {
    private VAmp() {}

    /**
     * How many channels a binary data file holds. A wrong count would mix all channels, so the file's size must agree.
     *
     * @param bytes of the samples of all channels
     * @param promised the header's number of samples; 0 if it gives none
     */
    static int storedChannels(Ini header, int listed, int sampleBytes, long bytes, long promised) {
        boolean ahdr = header.path().toLowerCase(Locale.ROOT).endsWith(".ahdr");
        if (!ahdr && !header.title().contains("V-Amp")) {
            return listed;
        }
        long plainFrame = (long) listed * sampleBytes;
        long widerFrame = plainFrame + sampleBytes;
        boolean plain = bytes % plainFrame == 0;
        boolean wider = bytes % widerFrame == 0;
        if (plain && promised == bytes / plainFrame) {
            return listed;
        }
        if (wider && promised == bytes / widerFrame) {
            return listed + 1;
        }
        if (ahdr ? wider || !plain : wider != plain) {
            return ahdr || wider ? listed + 1 : listed;
        }
        throw InputException.inFile(
                header.path(),
                "a V-Amp data file can hold one more channel than its header lists, and the size of this one does not"
                        + " show whether it holds " + listed + " or " + (listed + 1),
                "Copy it again if it was cut short, or add a line DataPoints= with its number of samples to"
                        + " [Common Infos]");
    }
}
