package dev.rolandic.lake;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rolandic.InputException;
import dev.rolandic.Text;
import dev.rolandic.storage.Fingerprint;
import dev.rolandic.storage.Location;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The output folder. Each table has one file per session, or one in all, whose footer holds its fingerprint and format
 * version. Every change is atomic, and is made only while the lease holds. Executors get a copy.
 */
public final class Lake implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final String FINGERPRINT = "rolandic.fingerprint";
    private static final String FORMAT = "rolandic.format_version";
    private static final String UNIT = "rolandic.unit.";
    private static final String PARTITION = "subject=";
    private static final Pattern SESSION_FILE = Pattern.compile("session-(.+)\\.parquet");
    private static final List<String> OWN_NAMES =
            List.of("lake", "tables", "report", "logs", "runs", "summary.json", "study.conf");

    private final Location root;
    private final String token;

    /** In a task: the file that names the one attempt which may write its session. */
    private final @Nullable Location turn;

    private final String attempt = UUID.randomUUID().toString();

    /** The tables that may be read through this view. */
    private final EnumSet<Table> readable;

    Lake(Location root, String token) {
        this(root, token, null, EnumSet.allOf(Table.class));
    }

    private Lake(Location root, String token, @Nullable Location turn, EnumSet<Table> readable) {
        this.readable = readable;
        this.turn = turn;
        this.root = root;
        this.token = token;
    }

    public static Lake readOnly(Location root) {
        return new Lake(root, "none");
    }

    /** A view in which reading any other table is a bug. */
    public Lake readingOnly(Collection<Table> tables) {
        EnumSet<Table> only = EnumSet.noneOf(Table.class);
        only.addAll(tables);
        return new Lake(root, token, turn, only);
    }

    public Location root() {
        return root;
    }

    /** A file of our own bookkeeping. */
    public Location internal(String name) {
        return root.resolve(".rolandic/" + name);
    }

    Location claims() {
        return internal("claims");
    }

    Location staging() {
        return internal("staging");
    }

    /** Refuses a folder in which a run would overwrite somebody else's files. */
    public void requireOurs() {
        if (root.stat().filter(entry -> !entry.folder()).isPresent()) {
            throw InputException.inFile(
                    root.path(), "this is a file, so it cannot hold the results", "Name a folder with --output");
        }
        List<String> foreign =
                OWN_NAMES.stream().filter(name -> root.resolve(name).exists()).toList();
        boolean ours = root.resolve(".rolandic").exists()
                || (foreign.contains("lake") && fingerprint(Table.SUBJECTS).isPresent());
        if (!ours && !foreign.isEmpty()) {
            throw InputException.inFile(
                    root.path(),
                    "the results would overwrite " + Text.list(foreign) + ", which Rolandic did not write",
                    "Name another folder with --output");
        }
    }

    boolean holdsLease() {
        return Claim.highest(claims())
                .map(Claim::read)
                .filter(claim -> claim.token().equals(token))
                .isPresent();
    }

    void requireLease() {
        if (!holdsLease()) {
            throw new TryLaterException(root
                    + " has been taken over by another run, so this one stopped. Try again when that has finished.");
        }
        if (turn != null && !holdsTurn(turn)) {
            throw new TryLaterException(root + ": a later attempt has taken over a subject. Run again.");
        }
    }

    /**
     * The lake for one attempt at a session. Any earlier attempt that still runs, on an executor that was given up for
     * lost or as a speculative twin, commits nothing more, so a session's tables never mix two processors' results.
     */
    public Lake turnOf(Session session) {
        Location file = staging().resolve("turn-" + Fingerprint.of(List.of(session.slug())));
        Lake own = new Lake(root, token, file, readable);
        write(file, own.attempt.getBytes(UTF_8));
        return own;
    }

    private boolean holdsTurn(Location file) {
        return file.exists() && Arrays.equals(file.bytes(), attempt.getBytes(UTF_8));
    }

    /** Stops this attempt from committing more, and says whether the turn was still its own. */
    public boolean endTurn() {
        if (turn == null || !holdsTurn(turn)) {
            return false;
        }
        turn.delete();
        return true;
    }

    public void write(Location file, byte[] content) {
        file.replace(staging(), out -> out.write(content), this::requireLease);
    }

    /** Leaves the file alone if it has this content already. */
    public void update(Location file, byte[] content) {
        if (file.stat().filter(entry -> entry.size() == content.length).isEmpty()
                || !Arrays.equals(file.bytes(), content)) {
            write(file, content);
        }
    }

    public void delete(Location file) {
        if (file.exists()) {
            requireLease();
            file.delete();
        }
    }

    private Location folder(Table table) {
        return root.resolve("lake/" + table.label());
    }

    private Location file(Table table) {
        return folder(table).resolve("all.parquet");
    }

    private Location file(Table table, Session session) {
        return folder(table)
                .resolve(PARTITION + Session.escape(session.subject()) + "/session-" + Session.escape(session.name())
                        + ".parquet");
    }

    private Location csv(Table table) {
        return root.resolve("tables/" + table.label() + ".csv");
    }

    public Optional<String> fingerprint(Table table) {
        return fingerprint(table, file(table));
    }

    public Optional<String> fingerprint(Table table, Session session) {
        return fingerprint(table, file(table, session));
    }

    /** Whether a session's file is there and cannot be read as ours, as after it was cut short. */
    public boolean isDamaged(Table table, Session session) {
        return file(table, session).exists() && fingerprint(table, session).isEmpty();
    }

    private static Optional<String> fingerprint(Table table, Location file) {
        Map<String, String> footer = ParquetInput.footer(file);
        if (Integer.parseInt(footer.getOrDefault(FORMAT, "0")) > table.schema().version()) {
            throw InputException.inFile(
                    file.path(), "it was written by a newer Rolandic", "Upgrade, or name another folder with --output");
        }
        return Optional.ofNullable(footer.get(FINGERPRINT));
    }

    public List<Row> read(Table table) {
        return read(table, file(table));
    }

    public List<Row> read(Table table, Session session) {
        return read(table, file(table, session));
    }

    private List<Row> read(Table table, Location file) {
        if (!readable.contains(table)) {
            throw new IllegalStateException("The table " + table.label() + " was read without being declared");
        }
        return ParquetInput.read(table, file);
    }

    public void commit(Table table, List<Row> rows, String fingerprint) {
        commit(table, file(table), rows::forEach, fingerprint);
    }

    public void commit(Table table, Session session, RowSource rows, String fingerprint) {
        commit(
                table,
                file(table, session),
                sink -> rows.forEach(row -> sink.accept(row.with(Columns.SESSION, session.name()))),
                fingerprint);
    }

    private void commit(Table table, Location file, RowSource rows, String fingerprint) {
        Map<String, String> footer = new TreeMap<>(Map.of(
                FINGERPRINT,
                fingerprint,
                FORMAT,
                Integer.toString(table.schema().version())));
        table.schema().columns().stream()
                .filter(column -> !column.unit().isEmpty())
                .forEach(column -> footer.put(UNIT + column.name(), column.unit()));
        file.replace(staging(), out -> ParquetOutput.write(table, rows, footer, out), this::requireLease);
    }

    /** Brings a group table's copy in tables/ up to date, if it has one. */
    public void export(Table table) {
        if (table.schema().csv()) {
            update(csv(table), Csv.of(table, read(table)));
        }
    }

    /** Removes a group table, its copy in tables/ and the folder that goes with it. */
    public void remove(Table table) {
        new Attachment(this, table).remove();
        if (fingerprint(table).isPresent()) {
            delete(csv(table));
            delete(file(table));
            delete(folder(table));
        }
    }

    public void remove(Table table, Session session) {
        if (fingerprint(table, session).isPresent()) {
            delete(file(table, session));
            delete(file(table, session).parent());
        }
    }

    /** The sessions that have a file in a per-subject table. */
    public List<Session> sessions(Table table) {
        List<Session> sessions = new ArrayList<>();
        for (Location.Entry partition : folder(table).list()) {
            String name = partition.location().name();
            for (Location.Entry entry :
                    name.startsWith(PARTITION) ? partition.location().list() : List.<Location.Entry>of()) {
                Matcher file = SESSION_FILE.matcher(entry.location().name());
                if (file.matches()) {
                    sessions.add(new Session(
                            Session.unescape(name.substring(PARTITION.length())), Session.unescape(file.group(1))));
                }
            }
        }
        return sessions;
    }
}
