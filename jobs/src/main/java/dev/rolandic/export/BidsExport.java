package dev.rolandic.export;

import static dev.rolandic.lake.Columns.*;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.typesafe.config.Config;
import dev.rolandic.Text;
import dev.rolandic.format.eeglab.EeglabSet;
import dev.rolandic.lake.Field;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Session;
import dev.rolandic.lake.Table;
import dev.rolandic.settings.PathSetting;
import dev.rolandic.settings.Unit;
import dev.rolandic.settings.Values;
import dev.rolandic.storage.Location;
import dev.rolandic.storage.NewFiles;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A BIDS derivatives data set of the cleaned epochs, with their events and how they were made. */
public final class BidsExport {
    private static final double RADIUS_MM = 85;

    private final Finished study;
    private final Location root;
    private final List<Row> subjects;
    private final Map<String, String> ids;
    private final Map<String, String> sessions;

    public BidsExport(Finished study, Location root) {
        this.study = study;
        this.root = root;
        subjects = study.withEpochs();
        ids = labels(SUBJECT);
        sessions = labels(SESSION);
    }

    /** BIDS allows letters and digits alone. Where dropping the rest would join two names, all are numbered. */
    private Map<String, String> labels(Field.OfString column) {
        List<String> names =
                subjects.stream().map(row -> row.text(column)).distinct().toList();
        List<String> bare =
                names.stream().map(name -> name.replaceAll("[^A-Za-z0-9]", "")).toList();
        boolean distinct = !bare.contains("")
                && bare.stream()
                                .map(name -> name.toLowerCase(Locale.ROOT))
                                .distinct()
                                .count()
                        == names.size();
        return IntStream.range(0, names.size())
                .boxed()
                .collect(Collectors.toMap(
                        names::get, i -> distinct ? bare.get(i) : String.format(Locale.ROOT, "%04d", i + 1)));
    }

    public void write(String version) {
        ObjectNode description = object().put("Name", study.settings().getString("name"))
                .put("BIDSVersion", "1.10.0")
                .put("DatasetType", "derivative");
        description
                .putArray("GeneratedBy")
                .addObject()
                .put("Name", "Rolandic")
                .put("Version", version)
                .put("Description", "Filtering, epochs, bad channels, reference and ICA, as set in code/study.conf");
        json("dataset_description.json", description);
        text(
                "README",
                "Cleaned EEG epochs, exported by Rolandic " + version
                        + ".\n\nEach .set file holds one session's kept epochs end to end, with its ICA and dipoles if the study has them.\n"
                        + "code/study.conf has the settings, and code/summary.json the record of the last run.\n");
        Stream.of("study.conf", "summary.json")
                .forEach(name -> NewFiles.write(
                        root.resolve("code/" + name),
                        study.lake().root().resolve(name).bytes()));
        table(
                "participants.tsv",
                List.of("participant_id", "source_id", "group", "site"),
                Row.groups(subjects, SUBJECT).stream()
                        .map(rows -> rows.get(0))
                        .map(row -> Arrays.asList(
                                "sub-" + ids.get(row.text(SUBJECT)),
                                row.value(SUBJECT),
                                row.value(GROUP),
                                row.value(SITE))));
        json(
                "participants.json",
                columns(
                        "source_id",
                        "The id in the study",
                        "group",
                        "The study's group",
                        "site",
                        "Where the person was recorded"));
        json(
                "task-study_events.json",
                columns(
                        "trial_type",
                        "The condition",
                        "value",
                        "The event code as recorded",
                        "trial",
                        "The trial's number in its session, dropped ones included",
                        "source_file",
                        "The raw recording, from the study's input folder",
                        "source_onset",
                        "The event's time in that recording, in seconds"));
        subjects.forEach(this::session);
    }

    private void session(Row subject) {
        Session session = Session.of(subject);
        List<String> entities = Stream.concat(
                        Stream.of("sub-" + ids.get(session.subject())),
                        Stream.of("ses-" + sessions.get(session.name()))
                                .filter(name -> !sessions.keySet().equals(Set.of(Session.ONLY))))
                .toList();
        String folder = String.join("/", entities) + "/eeg/";
        String person = String.join("_", entities);
        String stem = folder + person + "_task-study_desc-clean";
        EeglabSet dataset = study.dataset(subject);
        EeglabExport.write(dataset, root.resolve(folder), person + "_task-study_desc-clean_eeg");

        double rateHz = dataset.epochs().samplingRateHz();
        int samples = dataset.epochs().samples();
        ObjectNode sidecar = object().put("TaskName", "study")
                .put("Description", "Filtered, re-referenced epochs without the rejected ones")
                .put("SamplingFrequency", rateHz)
                .put("EEGReference", study.reference())
                .put("RecordingType", "epoched")
                .put("EpochLength", samples / rateHz);
        Config settings = study.settingsOf(subject);
        boolean cleaned = study.summary().path("steps").has("clean");
        lineHz(settings)
                .or(() -> (cleaned ? Stream.of(Table.RECORDINGS, Table.CLEANED_RUNS) : Stream.of(Table.RECORDINGS))
                        .flatMap(table -> study.lake().read(table, session).stream())
                        .filter(run -> run.has(LINE_HZ))
                        .map(run -> run.number(LINE_HZ))
                        .findFirst())
                .ifPresentOrElse(
                        hz -> sidecar.put("PowerLineFrequency", hz), () -> sidecar.put("PowerLineFrequency", "n/a"));
        ObjectNode filters = sidecar.putObject("SoftwareFilters");
        filters.set(
                "Rolandic",
                new ObjectMapper()
                        .valueToTree(new TreeMap<>(settings.getObject("filter").unwrapped())));
        if (cleaned) {
            filters.set(
                    "Rolandic clean",
                    new ObjectMapper()
                            .valueToTree(new TreeMap<>(settings.getObject("clean")
                                    .withoutKey("overrides")
                                    .unwrapped())));
        }
        json(stem + "_eeg.json", sidecar);

        List<Row> channels = study.storedChannels(session);
        table(
                stem + "_channels.tsv",
                List.of("name", "type", "units", "status", "status_description"),
                channels.stream()
                        .map(row -> Arrays.asList(
                                row.value(CHANNEL),
                                row.text(TYPE).toUpperCase(Locale.ROOT),
                                "uV",
                                row.value(STATUS),
                                row.flag(INTERPOLATED) ? "interpolated; " + row.text(REASON) : null)));
        List<Row> trials = study.lake().read(Table.TRIALS, session).stream()
                .filter(row -> row.flag(KEPT))
                .toList();
        table(
                stem + "_events.tsv",
                List.of("onset", "duration", "trial_type", "value", "trial", "source_file", "source_onset"),
                IntStream.range(0, trials.size()).mapToObj(e -> {
                    Row trial = trials.get(e);
                    return Arrays.asList(
                            ((double) e * samples + dataset.epochs().eventSample()) / rateHz,
                            0,
                            trial.value(CONDITION),
                            trial.value(EVENT),
                            trial.value(EPOCH),
                            trial.value(FILE),
                            trial.value(ONSET_S));
                }));
        List<Row> placed = channels.stream().filter(row -> row.has(POSITION)).toList();
        if (!placed.isEmpty()) {
            table(
                    folder + person + "_electrodes.tsv",
                    List.of("name", "x", "y", "z"),
                    placed.stream()
                            .map(row -> Stream.<Object>concat(
                                            Stream.of(row.text(CHANNEL)),
                                            Arrays.stream(row.doubles(POSITION))
                                                    .mapToObj(unit -> Math.rint(100 * RADIUS_MM * unit) / 100))
                                    .toList()));
            json(
                    folder + person + "_coordsystem.json",
                    object().put("EEGCoordinateSystem", "Other")
                            .put("EEGCoordinateUnits", "mm")
                            .put(
                                    "EEGCoordinateSystemDescription",
                                    "A sphere of 85 mm about the origin, with x to the right, y to the nose and z through Cz"));
        }
    }

    private static ObjectNode object() {
        return JsonNodeFactory.instance.objectNode();
    }

    /** Given as column, meaning, column, meaning. */
    private static ObjectNode columns(String... meanings) {
        ObjectNode columns = object();
        IntStream.range(0, meanings.length / 2)
                .forEach(i -> columns.putObject(meanings[2 * i]).put("Description", meanings[2 * i + 1]));
        return columns;
    }

    private void table(String path, List<String> header, Stream<List<Object>> rows) {
        text(
                path,
                rows.map(row -> row.stream().map(BidsExport::cell).collect(Collectors.joining("\t")) + "\n")
                        .collect(Collectors.joining("", String.join("\t", header) + "\n", "")));
    }

    private static String cell(@Nullable Object value) {
        if (value instanceof String words && !words.isBlank()) {
            // BIDS holds a value as it is, quoted if it has a tab. It has no way to hold a line break.
            String text = words.replaceAll("[\\r\\n]", " ");
            return text.contains("\"") || text.contains("\t") ? '"' + text.replace("\"", "\"\"") + '"' : text;
        }
        return value instanceof Number number ? Text.number(number.doubleValue(), 12) : "n/a";
    }

    private void json(String path, ObjectNode content) {
        text(path, content.toPrettyString() + "\n");
    }

    private void text(String path, String content) {
        NewFiles.write(root.resolve(path), content.getBytes(UTF_8));
    }

    /** The mains frequency of saved settings, if they state one. */
    private static Optional<Double> lineHz(Config saved) {
        return Optional.of(saved.getValue("filter.line"))
                .filter(value -> !Values.is(value, PathSetting.OFF) && !Values.is(value, PathSetting.AUTO))
                .map(value -> Unit.HERTZ.parse(Values.text(value)));
    }
}
