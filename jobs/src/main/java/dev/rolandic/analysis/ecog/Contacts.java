package dev.rolandic.analysis.ecog;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.InputException;
import dev.rolandic.analysis.cleaning.Cleaning;
import dev.rolandic.cohort.CoordinateSystem;
import dev.rolandic.cohort.Run;
import dev.rolandic.ecog.Kurtosis;
import dev.rolandic.format.table.TypedTable;
import dev.rolandic.format.table.TypedTable.Heading;
import dev.rolandic.head.StandardSites;
import dev.rolandic.lake.Columns;
import dev.rolandic.lake.Positions;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.recording.Channel;
import dev.rolandic.recording.ChannelType;
import dev.rolandic.recording.Electrode;
import dev.rolandic.storage.Location;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;

/** A session's intracranial contacts, matched across its runs, with their leads and places. */
final class Contacts {
    private static final Heading NAME = Heading.of("name", "labels", "label", "channel", "electrode");
    private static final Heading LEAD = Heading.of("group", "lead", "grid");
    private static final Heading ANATOMY = Heading.of("anatomy", "region", "anatomical_label", "area");
    private static final Pattern SPACE = Pattern.compile("(?:^|_)space-([A-Za-z0-9]+)");

    /** No brain reaches further from the origin. */
    private static final double REACH_MM = 130;

    final List<Channel> used = new ArrayList<>();
    final List<String> warnings = new ArrayList<>();
    private final List<Row> unused = new ArrayList<>();
    private final Map<String, String> leads = new HashMap<>();
    private final Map<String, String> labels = new HashMap<>();
    private final Map<String, Vector3D> places = new HashMap<>();
    private final Cleaning cleaning;

    Contacts(List<Run> runs, Cleaning cleaning, EnvelopeSettings settings) {
        this.cleaning = cleaning;
        Run first = runs.get(0);
        List<Channel> all = first.header().channels();
        // A format without types calls every voltage EEG.
        boolean typed = all.stream()
                .map(cleaning::typeOf)
                .anyMatch(type -> type == ChannelType.ECOG || type == ChannelType.SEEG);
        List<Channel> brain = all.stream()
                .filter(channel -> cleaning.typeOf(channel).isBrain()
                        && !(typed && cleaning.typeOf(channel) == ChannelType.EEG)
                        && !Run.key(channel.name())
                                .equals(Run.key(settings.voice().channel())))
                .toList();
        double rateHz =
                brain.stream().mapToDouble(Channel::samplingRateHz).max().orElse(0);
        for (Channel channel : all) {
            String why = !brain.contains(channel)
                    ? "not an intracranial contact"
                    : settings.surfaceOnly() && cleaning.typeOf(channel) == ChannelType.SEEG
                            ? "on a depth lead"
                            : channel.samplingRateHz() < rateHz
                                    ? "sampled more slowly than the others"
                                    : runs.stream()
                                            .filter(run -> indexIn(run, channel) < 0)
                                            .map(run ->
                                                    "missing from " + run.file().path())
                                            .findFirst()
                                            .orElse("");
            if (!why.isEmpty()) {
                unused.add(row(channel, "unused", why));
            } else if (used.stream().anyMatch(other -> Run.key(other.name()).equals(Run.key(channel.name())))) {
                throw InputException.inFile(
                        first.file().path(), "two contacts are both " + channel.name(), "Rename one");
            } else {
                used.add(channel);
            }
        }
        if (used.size() < 2) {
            throw InputException.inFile(
                    first.file().path(),
                    "fewer than two intracranial contacts are common to this session's files",
                    "Check the labels and envelopes.contacts, or set channels.types");
        }
        Stream.of(first.file().sidecars().positions(), first.file().sidecars().channels())
                .filter(Objects::nonNull)
                .forEach(this::readColumns);
        place(first);
    }

    /** Whether a user's name means this contact: its very name, or where none has that, one without its decoration. */
    boolean isMeantBy(String contact, String listed) {
        boolean exact =
                used.stream().anyMatch(channel -> Run.key(channel.name()).equals(Run.key(listed)));
        return exact
                ? Run.key(contact).equals(Run.key(listed))
                : StandardSites.key(contact).equals(StandardSites.key(listed));
    }

    static int indexIn(Run run, Channel channel) {
        return run.header().channels().stream()
                .map(own -> Run.key(own.name()))
                .toList()
                .indexOf(Run.key(channel.name()));
    }

    private void readColumns(Location file) {
        if (List.of(".tsv", ".csv", ".txt", ".xlsx").contains(file.extension())) {
            for (TypedTable.Line line : TypedTable.read(file, NAME).lines()) {
                line.text(LEAD).ifPresent(lead -> leads.put(Run.key(line.required(NAME)), lead));
                line.text(ANATOMY).ifPresent(label -> labels.put(Run.key(line.required(NAME)), label));
            }
        }
    }

    private void place(Run run) {
        List<Electrode> electrodes =
                run.header().electrodes().stream().filter(Electrode::isPlaced).toList();
        CoordinateSystem system = run.coordinates();
        double reach = electrodes.stream()
                .mapToDouble(electrode -> electrode.position().getNorm())
                .max()
                .orElse(0);
        double scale = system.millimetresPerUnit().orElse(reach < 1 ? 1000.0 : 1.0);
        if (scale * reach > REACH_MM || !mayBeMni(system.name(), run.layoutFile())) {
            warnings.add("the positions in " + run.layoutFile() + " are not in MNI space, and were not used");
        } else {
            electrodes.forEach(electrode ->
                    places.put(Run.key(electrode.name()), electrode.position().scalarMultiply(scale)));
        }
    }

    /** By the stated system, or where that says nothing, by the space in the file's name. With neither, the user vouches. */
    static boolean mayBeMni(String system, String fileName) {
        Matcher named = SPACE.matcher(fileName);
        String space = (system.isEmpty() || system.equals("Other")) && named.find() ? named.group(1) : system;
        return space.isEmpty() || space.toUpperCase(Locale.ROOT).matches("(?s).*(MNI|ICBM|IXI549|FSAVERAGE).*");
    }

    boolean arePlaced() {
        return !places.isEmpty();
    }

    /** The tables' group, or else the name less its last number. */
    String lead(int contact) {
        String name = used.get(contact).name();
        return leads.getOrDefault(Run.key(name), name.replaceFirst("(?i)[\\s_.-]*\\d+([\\s_-]*ref\\d*)?$", ""));
    }

    /** The indices of each lead's contacts, less some. */
    List<int[]> byLead(Set<Integer> without) {
        return IntStream.range(0, used.size())
                .filter(c -> !without.contains(c))
                .boxed()
                .collect(Collectors.groupingBy(c -> Run.key(lead(c)), LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(members -> members.stream().mapToInt(c -> c).toArray())
                .toList();
    }

    private Row row(Channel channel, String status, @Nullable String reason) {
        ChannelType type = cleaning.typeOf(channel);
        return Table.CHANNELS
                .row()
                .with(CHANNEL, channel.name())
                .with(LABEL, channel.name())
                .with(STATUS, status)
                .with(REASON, reason)
                .with(INTERPOLATED, false)
                .with(TYPE, (type == ChannelType.EEG && !status.equals("unused") ? ChannelType.ECOG : type).label());
    }

    /** The rows of channels and contacts. */
    List<Row> describe(Map<Integer, String> bad, Kurtosis kurtosis) {
        List<Row> rows = new ArrayList<>();
        for (int c = 0; c < used.size(); c++) {
            String name = used.get(c).name();
            Row contact = Table.CONTACTS
                    .row()
                    .with(CHANNEL, name)
                    .with(Columns.LEAD, lead(c))
                    .with(Columns.ANATOMY, labels.get(Run.key(name)))
                    .with(KURTOSIS, kurtosis.of(c));
            Optional.ofNullable(places.get(Run.key(name))).ifPresent(place -> Positions.put(contact, place));
            rows.addAll(List.of(row(used.get(c), bad.containsKey(c) ? "bad" : "good", bad.get(c)), contact));
        }
        rows.addAll(unused);
        return rows;
    }
}
