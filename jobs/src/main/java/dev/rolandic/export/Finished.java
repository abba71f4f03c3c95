package dev.rolandic.export;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigObject;
import dev.rolandic.InputException;
import dev.rolandic.format.eeglab.EeglabSet;
import dev.rolandic.head.Dipole;
import dev.rolandic.lake.Lake;
import dev.rolandic.lake.Lease;
import dev.rolandic.lake.Positions;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Session;
import dev.rolandic.lake.Table;
import dev.rolandic.recording.ChannelType;
import dev.rolandic.storage.Location;
import dev.rolandic.study.StudyText;
import dev.rolandic.subject.SubjectData;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/**
 * A study's output folder after a run.
 *
 * @param subjects the included sessions' rows of the subjects table
 * @param settings as that run used them
 */
public record Finished(Lake lake, List<Row> subjects, Config settings) {
    public static Finished at(Location output) {
        Lake lake = Lake.readOnly(output);
        if (lake.fingerprint(Table.SUBJECTS).isEmpty()
                || !output.resolve("study.conf").exists()) {
            throw InputException.inFile(output.path(), "it holds no results", "Name the output folder of rolandic run");
        }
        Lease.requireFree(output);
        if (!output.resolve("summary.json").exists()) {
            throw InputException.inFile(output.path(), "its last run did not finish", "Run the study again");
        }
        return new Finished(
                lake,
                lake.read(Table.SUBJECTS).stream()
                        .filter(row -> row.text("status").equals("included"))
                        .toList(),
                StudyText.saved(output.resolve("study.conf")));
    }

    /** The included sessions, all of which have epochs of scalp EEG. */
    List<Row> withEpochs() {
        if (subjects.isEmpty()
                || subjects.stream()
                        .anyMatch(row ->
                                lake.fingerprint(Table.EPOCHS, Session.of(row)).isEmpty())) {
            throw InputException.inFile(
                    lake.root().path(),
                    subjects.isEmpty() ? "no subject is included" : "this study has no epochs of scalp EEG",
                    "Read its tables with --format notebooks");
        }
        return subjects;
    }

    /** One session's cleaned epochs, with its ICA and dipoles if it has them. */
    EeglabSet dataset(Row subject) {
        Session session = Session.of(subject);
        Function<Table, List<Row>> ifStored =
                table -> lake.fingerprint(table, session).isPresent() ? lake.read(table, session) : List.of();
        SubjectData data = new SubjectData(lake, session);
        List<Row> channels = storedChannels(session);
        List<String> names = channels.stream().map(row -> row.text("channel")).toList();
        List<Row> components = ifStored.apply(Table.COMPONENTS);
        List<Row> dipoles = ifStored.apply(Table.DIPOLES);
        return new EeglabSet(
                Map.of(
                        "setname",
                        session.label(),
                        "subject",
                        session.subject(),
                        "session",
                        session.name(),
                        "group",
                        Objects.toString(subject.value("group"), ""),
                        "ref",
                        reference(),
                        "comments",
                        settings.getString("name")),
                channels.stream()
                        .map(row -> new EeglabSet.Site(
                                row.text("channel"),
                                ChannelType.named(row.text("type")),
                                Optional.of(row)
                                        .filter(own -> own.has("position"))
                                        .map(own -> new Vector3D(own.doubles("position")))))
                        .toList(),
                data.epochs(names),
                data.keptTrials().stream()
                        .map(row -> new EeglabSet.Trial(row.text("event"), row.text("condition"), row.integer("epoch")))
                        .toList(),
                IntStream.range(0, components.size())
                        .mapToObj(k -> new EeglabSet.Component(
                                components.get(k).doubles("weights"),
                                dipoles.stream()
                                        .skip(k)
                                        .findFirst()
                                        .map(row -> new Dipole(
                                                Positions.of(row),
                                                new Vector3D(row.doubles("orientation")),
                                                row.number("residual_variance"),
                                                row.flag("in_brain")))))
                        .toList(),
                ifStored.apply(Table.DECOMPOSITIONS).stream()
                        .flatMap(row -> row.texts("channel_names").stream())
                        .mapToInt(names::indexOf)
                        .toArray());
    }

    List<Row> storedChannels(Session session) {
        return lake.read(Table.CHANNELS, session).stream()
                .filter(row -> row.text("status").equals("good") || row.flag("interpolated"))
                .toList();
    }

    /** With the section of this row's site laid over them. */
    Config settingsOf(Row subject) {
        return settings.getObject("sites").entrySet().stream()
                .filter(site -> site.getKey().equalsIgnoreCase(Objects.toString(subject.value("site"), "")))
                .map(site -> ((ConfigObject) site.getValue()).toConfig().withFallback(settings))
                .findFirst()
                .orElse(settings);
    }

    String reference() {
        return settings.getAnyRef("epochs.reference") instanceof List<?> channels
                ? channels.stream().map(String::valueOf).collect(Collectors.joining(" "))
                : settings.getString("epochs.reference");
    }
}
