package dev.rolandic.format.cnt;

import dev.rolandic.InputException;
import dev.rolandic.format.ByteSource;
import dev.rolandic.format.Bytes;
import dev.rolandic.format.SampleType;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;

/** No field of the header gives the width of a sample, so it is weighed from four signs. */
final class SampleWidth {
    private static final int FOOTER_FLAG_AT = 52;

    private SampleWidth() {}

    static SampleType decide(
            Setup setup, ByteSource source, EventTable table, Excerpts excerpts, List<String> warnings) {
        // Each sign is positive for 32 bits and negative for 16. The count weighs least, as it is often stale.
        int[] signs = {
            2 * footer(setup, source), 2 * excerpts.widthSign(), 2 * positions(setup, table), count(setup, table)
        };
        int sum = Arrays.stream(signs).sum();
        if (sum == 0) {
            throw InputException.inFile(
                    setup.path(),
                    "its header, events and signal do not settle whether samples have 16 or 32 bits",
                    "Export it again, as EDF or BrainVision");
        }
        SampleType type = sum > 0 ? SampleType.INT32 : SampleType.INT16;
        if (Arrays.stream(signs).anyMatch(sign -> sign * sum < 0)) {
            warnings.add("the header, events and signal disagree on the width of a sample; most point to "
                    + 8 * type.bytes() + " bits, so check the traces");
        }
        return type;
    }

    private static int footer(Setup setup, ByteSource source) {
        long position = setup.footerPosition();
        if (position == 0 || position + FOOTER_FLAG_AT >= source.size()) {
            return 0;
        }
        byte[] footer = Bytes.read(
                        setup.path(), source, position, FOOTER_FLAG_AT + 1, ByteOrder.LITTLE_ENDIAN, "footer")
                .array();
        return Bytes.has(footer, 0, "NSI TDF") && footer[FOOTER_FLAG_AT] == 1 ? 1 : 0;
    }

    /** Positions can only rule out 32 bits, since every wide frame starts where a narrow one would. */
    private static int positions(Setup setup, EventTable table) {
        long bytes = table.dataEnd() - setup.dataStart();
        long wideBytes = setup.promisedSamples() * setup.frameBytes(SampleType.INT32);
        boolean maybeShortened = wideBytes > 0 && wideBytes < bytes;
        boolean endsMidFrame = !maybeShortened
                && table.kind() != 0
                && bytes % setup.frameBytes(SampleType.INT32) == setup.frameBytes(SampleType.INT16);
        return table.fits(setup, SampleType.INT16) && (endsMidFrame || !table.fits(setup, SampleType.INT32)) ? -1 : 0;
    }

    private static int count(Setup setup, EventTable table) {
        long end = table.kind() == 0 ? setup.tablePosition() : table.dataEnd();
        long narrowBytes = setup.promisedSamples() * setup.frameBytes(SampleType.INT16);
        if (narrowBytes == 0) {
            return 0;
        }
        long bytes = end - setup.dataStart();
        return bytes == 2 * narrowBytes ? 1 : bytes == narrowBytes ? -1 : 0;
    }
}
