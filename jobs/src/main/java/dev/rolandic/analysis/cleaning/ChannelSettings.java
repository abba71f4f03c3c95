package dev.rolandic.analysis.cleaning;

import dev.rolandic.cohort.ReferentialLabels;
import dev.rolandic.recording.Channel;
import dev.rolandic.recording.ChannelType;
import dev.rolandic.settings.OptionalSetting;
import dev.rolandic.signal.BadChannels;
import java.io.Serializable;
import java.util.List;
import java.util.Map;

/** The part of {@link Cleaning} that says what the channels are and which of them are bad. */
record ChannelSettings(
        Map<String, ChannelType> types,
        Cleaning.Positions positions,
        List<String> bad,
        BadChannels.Criteria criteria,
        OptionalSetting<String> recordedReference,
        boolean averaged)
        implements Serializable {

    ChannelType typeOf(Channel channel) {
        // Among intracranial contacts, T3 is not an old name of T7.
        boolean scalp = channel.type() != ChannelType.ECOG && channel.type() != ChannelType.SEEG;
        return types.entrySet().stream()
                .filter(t -> scalp
                        ? ReferentialLabels.means(t.getKey(), channel.name())
                        : t.getKey().strip().equalsIgnoreCase(channel.name()))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(channel.type());
    }

    /** Without the tests that compare a channel with the others. */
    ChannelSettings withoutComparisons() {
        return new ChannelSettings(
                types,
                positions,
                bad,
                new BadChannels.Criteria(criteria.flatMicrovolts(), Double.POSITIVE_INFINITY, 0),
                recordedReference,
                averaged);
    }
}
