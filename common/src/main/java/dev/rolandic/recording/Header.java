package dev.rolandic.recording;

import java.util.List;
import java.util.OptionalDouble;

/**
 * What a recording holds.
 *
 * @param samplingRateHz the highest rate of any channel, or 0 if there is none
 * @param segments in order of onset; at least one. Stored epochs or averages are one each.
 * @param warnings what was odd about the file, though it could be read
 * @param electrodes the positions that the file itself gives, fiducials included
 * @param epochStartSeconds for a file of epochs that share one time zero, the time of each one's first sample
 * @param optics for fNIRS, one per channel; otherwise none
 * @param calibrations one per channel if the file stores integers with a scale; otherwise none
 * @param reference what the file calls the recording's reference electrode; empty if nothing
 */
public record Header(
        String format,
        List<Channel> channels,
        double samplingRateHz,
        List<Segment> segments,
        List<String> warnings,
        List<Electrode> electrodes,
        OptionalDouble epochStartSeconds,
        List<Optics> optics,
        List<Calibration> calibrations,
        String reference) {

    public Header(
            String format,
            List<Channel> channels,
            double samplingRateHz,
            List<Segment> segments,
            List<String> warnings,
            List<Electrode> electrodes,
            OptionalDouble epochStartSeconds,
            List<Optics> optics) {
        this(
                format,
                channels,
                samplingRateHz,
                segments,
                warnings,
                electrodes,
                epochStartSeconds,
                optics,
                List.of(),
                "");
    }

    public Header(
            String format,
            List<Channel> channels,
            double samplingRateHz,
            List<Segment> segments,
            List<String> warnings) {
        this(format, channels, samplingRateHz, segments, warnings, List.of(), OptionalDouble.empty(), List.of());
    }

    public Header withElectrodes(List<Electrode> positions) {
        return new Header(
                format,
                channels,
                samplingRateHz,
                segments,
                warnings,
                positions,
                epochStartSeconds,
                optics,
                calibrations,
                reference);
    }

    public Header withEpochStart(double seconds) {
        return new Header(
                format,
                channels,
                samplingRateHz,
                segments,
                warnings,
                electrodes,
                OptionalDouble.of(seconds),
                optics,
                calibrations,
                reference);
    }

    public Header withOptics(List<Optics> perChannel) {
        return new Header(
                format,
                channels,
                samplingRateHz,
                segments,
                warnings,
                electrodes,
                epochStartSeconds,
                perChannel,
                calibrations,
                reference);
    }

    public Header withCalibrations(List<Calibration> perChannel) {
        return new Header(
                format,
                channels,
                samplingRateHz,
                segments,
                warnings,
                electrodes,
                epochStartSeconds,
                optics,
                perChannel,
                reference);
    }

    public Header withReference(String electrode) {
        return new Header(
                format,
                channels,
                samplingRateHz,
                segments,
                warnings,
                electrodes,
                epochStartSeconds,
                optics,
                calibrations,
                electrode);
    }

    /** The same channels under other names, types or units. */
    public Header withChannels(List<Channel> described) {
        return new Header(
                format,
                described,
                samplingRateHz,
                segments,
                warnings,
                electrodes,
                epochStartSeconds,
                optics,
                calibrations,
                reference);
    }

    /** The same samples, cut at other places. */
    public Header withSegments(List<Segment> stretches) {
        return new Header(
                format,
                channels,
                samplingRateHz,
                stretches,
                warnings,
                electrodes,
                epochStartSeconds,
                optics,
                calibrations,
                reference);
    }

    public Header withWarnings(List<String> all) {
        return new Header(
                format,
                channels,
                samplingRateHz,
                segments,
                all,
                electrodes,
                epochStartSeconds,
                optics,
                calibrations,
                reference);
    }

    /** Stored samples of one channel, at its own rate. */
    public long samples(Channel channel) {
        return Math.round(samples() * (channel.samplingRateHz() / samplingRateHz));
    }

    /** Stored samples of a channel at the highest rate. */
    public long samples() {
        return segments.stream().mapToLong(Segment::samples).sum();
    }
}
