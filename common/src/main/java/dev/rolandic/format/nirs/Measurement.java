package dev.rolandic.format.nirs;

import dev.rolandic.Text;
import dev.rolandic.format.Voltage;
import dev.rolandic.recording.Channel;
import dev.rolandic.recording.ChannelType;
import dev.rolandic.recording.Optics;

/**
 * What a file says of one channel. The indices count from 1 and are as stored, so not yet known to be valid.
 *
 * @param note what tells a channel of another quantity from the others of its pair; otherwise empty
 */
record Measurement(
        double source, double detector, double wavelength, Optics.Quantity quantity, String note, String unit) {

    Channel channel(Optics optics, double rateHz) {
        String what =
                switch (optics.quantity()) {
                    case HBO -> "HbO";
                    case HBR -> "HbR";
                    case HBT -> "HbT";
                    default -> Double.isNaN(optics.wavelengthNm()) ? "" : Text.number(optics.wavelengthNm());
                };
        String name = "S" + optics.source() + "_D" + optics.detector() + " " + (what + " " + note).strip();
        return new Channel(name, ChannelType.NIRS, Voltage.unitAfterReading(unit), rateHz);
    }
}
