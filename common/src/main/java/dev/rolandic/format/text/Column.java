package dev.rolandic.format.text;

import dev.rolandic.format.Voltage;
import dev.rolandic.head.StandardSites;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One column of a table of samples.
 *
 * @param index from 0
 * @param name its heading without a unit, or its number from 1 if the table has no headings
 * @param unit from the heading; empty if that has none
 */
record Column(int index, String name, String unit, Role role) {
    /** What a column holds. */
    enum Role {
        SIGNAL,
        TIME,
        COUNTER,
        MARKER,
        UNUSED
    }

    private static final Pattern WITH_UNIT = Pattern.compile(
            "(?i)(.{1,200}?)(?: ?[(\\[]([^()\\[\\]]{1,12})[)\\]]|[ _]([uµμmn]v|[uµμmn]?s|sec|seconds))");
    private static final Pattern TIME = Pattern.compile(
            "(lsl|unix|local|original|elapsed|date)?(time(stamp)?s?|ts)(formatted|\\d+hz)?|t|sec(ond)?s?|ms");
    private static final Pattern COUNTER = Pattern.compile(
            "(sample|packet|package|frame|row)s?(index|num(ber)?|no|id|count(er)?)?|index|counter|unnamed0");
    private static final Pattern MARKER = Pattern.compile(
            "(marker|event|trig(ger)?|stim(ulus)?|sti|annotation|label)s?(channel|id|code|value(int)?|hardware)?\\d*|status|elements");
    private static final Pattern BOOKKEEPING = Pattern.compile(
            "epoch|trial|run|block|session|subject|participant|event(date|duration)|marker(index|type)");
    private static final Pattern NUMBERED_CHANNEL =
            Pattern.compile("(eeg|exg)?(ch(an(nel)?)?|e(lectrode)?|eeg|exg)\\d+|eeg");

    static Column headed(int index, String heading, boolean numeric) {
        Matcher parts = WITH_UNIT.matcher(heading);
        boolean split = parts.matches();
        String name = (split ? parts.group(1) : heading).replaceFirst("^EEG\\.", "");
        String unit = !split ? "" : parts.group(2) == null ? parts.group(3) : parts.group(2);
        String key = key(name);
        if (TIME.matcher(key).matches()) {
            return new Column(index, name, unit, numeric ? Role.TIME : Role.UNUSED);
        }
        if (MARKER.matcher(key).matches()) {
            return new Column(index, heading, "", Role.MARKER);
        }
        if (COUNTER.matcher(key).matches() || heading.isEmpty()) {
            return new Column(index, heading, "", numeric ? Role.COUNTER : Role.UNUSED);
        }
        boolean isUnit = Voltage.microvoltsPer(unit).isPresent();
        Column signal = new Column(index, isUnit || !split ? name : heading, isUnit ? unit : "", Role.SIGNAL);
        return signal.isElectrode() || (numeric && !BOOKKEEPING.matcher(key).matches())
                ? signal
                : signal.as(Role.UNUSED);
    }

    /** The form in which two spellings of a heading are equal. */
    static String key(String heading) {
        return heading.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]", "");
    }

    Column as(Role other) {
        return new Column(index, name, unit, other);
    }

    /** Whether it is named as a 10-05 position or as an amplifier's input. */
    boolean isElectrode() {
        return StandardSites.find(name).isPresent()
                || NUMBERED_CHANNEL.matcher(key(name)).matches();
    }
}
