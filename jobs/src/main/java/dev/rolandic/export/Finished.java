package dev.rolandic.export;

import static dev.rolandic.lake.Columns.*;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigObject;
import dev.rolandic.InputException;
import dev.rolandic.Text;
import dev.rolandic.analysis.Analyses;
import dev.rolandic.analysis.cleaning.CleanEpochs;
import dev.rolandic.cohort.Study;
import dev.rolandic.format.eeglab.EeglabSet;
import dev.rolandic.head.Dipole;
import dev.rolandic.lake.Lake;
import dev.rolandic.lake.Lease;
import dev.rolandic.lake.Positions;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Session;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.SessionData;
import dev.rolandic.recording.ChannelType;
import dev.rolandic.settings.StudyText;
import dev.rolandic.storage.Location;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/**
 * A study's output folder after a run.
 *
 * @param subjects the included sessions' rows of the subjects table
 * @param settings as that run used them
 * @param summary of the last run, which may have been held back before it renewed the subjects table
 */
public record Finished(Lake lake, List<Row> subjects, Config settings, JsonNode summary) {
    public static Finished at(Location output) {
        Lake lake = Lake.readOnly(output);
        Lease.requireFree(output);
        Optional<JsonNode> summary = summary(output.resolve("summary.json"));
        summary.filter(run -> run.has("error")).ifPresent(run -> {
            throw new InputException(output + ": its last run did not finish. Run the study again. That run said: "
                    + run.get("error").asText().lines().findFirst().orElse(""));
        });
        if (lake.fingerprint(Table.SUBJECTS).isEmpty()
                || !output.resolve("study.conf").exists()) {
            throw InputException.inFile(
                    output.path(),
                    summary.isPresent() ? "its table of subjects is missing or damaged" : "it holds no results",
                    summary.isPresent()
                            ? "See rolandic status, and run the study again"
                            : "Name the output folder of rolandic run");
        }
        JsonNode last = summary.orElseThrow(
                () -> InputException.inFile(output.path(), "its last run did not finish", "Run the study again"));
        return new Finished(
                lake,
                lake.read(Table.SUBJECTS).stream()
                        .filter(row -> row.text(STATUS).equals("included"))
                        .toList(),
                StudyText.saved(output.resolve("study.conf"), Study.defaults(Analyses.ALL)),
                last);
    }

    private static Optional<JsonNode> summary(Location file) {
        try {
            return file.exists() ? Optional.of(new ObjectMapper().readTree(file.bytes())) : Optional.empty();
        } catch (IOException e) {
            throw InputException.inFile(file.path(), "this is not as Rolandic wrote it", "Run the study again");
        }
    }

    /** What became of each session that the last run did not include, and why. */
    private Map<Session, String> notIncluded() {
        Map<Session, String> reasons = new LinkedHashMap<>();
        for (String status : List.of("failed", "excluded", "missing", "waiting")) {
            for (JsonNode entry : summary.at("/subjects/" + status)) {
                Session session = new Session(
                        entry.path("subject").asText(), entry.path("session").asText());
                reasons.put(
                        session,
                        session.label() + " (" + status + ": "
                                + entry.path("reason").asText() + ")");
            }
        }
        return reasons;
    }

    /** What a user should know about who is in an export, and who is not. */
    public Optional<String> caution() {
        String others = Text.list(notIncluded().values());
        if (summary.has("held_back")) {
            return Optional.of(
                    "The last run was held back, so the subjects are those of an earlier run. The last did not include "
                            + others + ".");
        }
        return others.isEmpty() ? Optional.empty() : Optional.of("Left out: " + others + ".");
    }

    /** The included sessions, all of which have epochs of scalp EEG. */
    List<Row> withEpochs() {
        String path = lake.root().path();
        Map<Session, String> notIncluded = notIncluded();
        if (subjects.isEmpty()) {
            throw InputException.inFile(
                    path,
                    "no subject is included: " + Text.list(notIncluded.values()),
                    "Remedy that, and run the study again");
        }
        if (!summary.path("steps").has("epochs") && lake.sessions(Table.EPOCHS).isEmpty()) {
            throw InputException.inFile(
                    path, "this study has no epochs of scalp EEG", "Read its tables with --format notebooks");
        }
        for (Session session : subjects.stream().map(Session::of).toList()) {
            if (notIncluded.containsKey(session)) {
                throw InputException.inFile(
                        path,
                        "its last run was held back, and did not include " + notIncluded.get(session),
                        "Remedy that, or set limits.absent=off, and run the study again");
            }
            Stream.of(Table.EPOCHS, Table.TRIALS, Table.CHANNELS, Table.DECOMPOSITIONS, Table.COMPONENTS, Table.DIPOLES)
                    .filter(table -> table == Table.EPOCHS
                            ? lake.fingerprint(table, session).isEmpty()
                            : lake.isDamaged(table, session))
                    .findFirst()
                    .ifPresent(table -> {
                        throw InputException.inFile(
                                path,
                                "the file of " + session.label() + " in lake/" + table.label()
                                        + " is missing, cut short or damaged",
                                "Run the study again, which computes it anew");
                    });
        }
        return subjects;
    }

    /** One session's cleaned epochs, with its ICA and dipoles if it has them. */
    EeglabSet dataset(Row subject) {
        Session session = Session.of(subject);
        Function<Table, List<Row>> ifStored =
                table -> lake.fingerprint(table, session).isPresent() ? lake.read(table, session) : List.of();
        SessionData data = new SessionData(lake, session);
        List<Row> channels = storedChannels(session);
        List<String> names = channels.stream().map(row -> row.text(CHANNEL)).toList();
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
                        Objects.toString(subject.value(GROUP), ""),
                        "ref",
                        reference(),
                        "comments",
                        settings.getString("name")),
                channels.stream()
                        .map(row -> new EeglabSet.Site(
                                row.text(CHANNEL),
                                ChannelType.named(row.text(TYPE)),
                                Optional.of(row)
                                        .filter(own -> own.has(POSITION))
                                        .map(own -> new Vector3D(own.doubles(POSITION)))))
                        .toList(),
                CleanEpochs.of(data, names),
                CleanEpochs.trials(data).stream()
                        .map(row -> new EeglabSet.Trial(row.text(EVENT), row.text(CONDITION), row.integer(EPOCH)))
                        .toList(),
                IntStream.range(0, components.size())
                        .mapToObj(k -> new EeglabSet.Component(
                                components.get(k).doubles(WEIGHTS),
                                dipoles.stream()
                                        .skip(k)
                                        .findFirst()
                                        .map(row -> new Dipole(
                                                Positions.of(row),
                                                new Vector3D(row.doubles(ORIENTATION)),
                                                row.number(RESIDUAL_VARIANCE),
                                                row.flag(IN_BRAIN)))))
                        .toList(),
                ifStored.apply(Table.DECOMPOSITIONS).stream()
                        .flatMap(row -> row.texts(CHANNEL_NAMES).stream())
                        .mapToInt(names::indexOf)
                        .toArray());
    }

    List<Row> storedChannels(Session session) {
        return lake.read(Table.CHANNELS, session).stream()
                .filter(row -> row.text(STATUS).equals("good") || row.flag(INTERPOLATED))
                .toList();
    }

    /** With the section of this row's site laid over them. */
    Config settingsOf(Row subject) {
        return settings.getObject("sites").entrySet().stream()
                .filter(site -> site.getKey().equalsIgnoreCase(Objects.toString(subject.value(SITE), "")))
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
