package dev.rolandic.lake;

import static dev.rolandic.lake.Columns.*;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rolandic.GeneratedPage;
import dev.rolandic.SharedData;
import dev.rolandic.engine.Engine;
import dev.rolandic.storage.Location;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LakeTest {
    private static final Session BOND = new Session("007", Session.ONLY);

    @TempDir
    Path folder;

    private Location output() {
        return Location.of(folder.resolve("out [1]").toString());
    }

    private static Row channel(String name, double[] position) {
        return Table.CHANNELS
                .row()
                .with(CHANNEL, name)
                .with(LABEL, "é\n" + name)
                .with(TYPE, "eeg")
                .with(STATUS, "good")
                .with(INTERPOLATED, false)
                .with(POSITION, position);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "file:"})
    void rowsComeBackAsWrittenLocallyAndThroughHadoop(String scheme) {
        List<Row> rows = List.of(
                channel("a", new double[] {1, Double.NaN, 3}),
                channel("b", null),
                channel("c", new double[0]),
                channel("d", new double[5000]).with(REASON, ""));
        try (Lease lease = new Lease(Location.of(scheme + output()))) {
            Lake lake = lease.lake();
            lake.commit(Table.CHANNELS, BOND, rows.subList(0, 1)::forEach, "first");
            lake.commit(Table.CHANNELS, BOND, rows::forEach, "second");
            assertThat(lake.fingerprint(Table.CHANNELS, BOND)).contains("second");
            assertThat(lake.read(Table.CHANNELS, BOND).toString()).isEqualTo(rows.toString());
            assertThat(lake.sessions(Table.CHANNELS)).containsExactly(BOND);
            assertThat(lake.staging().list()).isEmpty();
        }
    }

    @Test
    @Tag("slow")
    void sparkSeesEachRowOnceWithAnyId() {
        List<String> ids = List.of("007", "a b=c%41/..", "..");
        Location output = Location.of(folder.toString());
        try (Lease lease = new Lease(output);
                Engine engine = new Engine(1, false, new PrintWriter(new StringWriter()), false)) {
            ids.forEach(id -> lease.lake()
                    .commit(
                            Table.CHANNELS,
                            new Session(id, "1"),
                            List.of(channel("Cz", new double[] {0, 0, 1}))::forEach,
                            "x"));
            assertThat(lease.lake().sessions(Table.CHANNELS))
                    .extracting(Session::subject)
                    .containsExactlyInAnyOrderElementsOf(ids);
            SparkSession spark = SparkSession.builder()
                    .config(engine.spark().getConf())
                    .config(
                            "spark.sql.warehouse.dir",
                            folder.resolve("warehouse").toString())
                    .getOrCreate();
            assertThat(spark.read()
                            .parquet(output + "/lake/channels")
                            .selectExpr("subject", "session", "position[2]")
                            .collectAsList())
                    .extracting(row -> row.mkString(" "))
                    .containsExactlyInAnyOrderElementsOf(
                            ids.stream().map(id -> id + " 1 1.0").toList());
        }
    }

    @Test
    void aFileThatMerelyExistsIsNeitherTrustedNorDeleted() throws IOException {
        try (Lease lease = new Lease(output())) {
            Path file = Path.of(output().path(), "lake/channels/subject=007/session-1.parquet");
            Files.createDirectories(file.getParent());
            Files.writeString(file, "PAR1 half a file");
            assertThat(lease.lake().fingerprint(Table.CHANNELS, BOND)).isEmpty();
            lease.lake().remove(Table.CHANNELS, BOND);
            assertThat(file).exists();
        }
    }

    @Test
    void aWriteThatFailsLeavesTheOldResult() {
        try (Lease lease = new Lease(output())) {
            lease.lake().commit(Table.CHANNELS, BOND, List.of(channel("a", null))::forEach, "old");
            assertThatThrownBy(() ->
                            lease.lake().commit(Table.CHANNELS, BOND, List.of(Table.CHANNELS.row())::forEach, "new"))
                    .hasMessageContaining("was not set");
            assertThat(lease.lake().fingerprint(Table.CHANNELS, BOND)).contains("old");
        }
    }

    @Test
    void aSecondRunIsToldWhoHoldsTheFolderForAsLongAsTheLeaseIsRenewed() throws InterruptedException {
        try (Lease lease = new Lease(output(), Duration.ofSeconds(2))) {
            Thread.sleep(2200);
            assertThatThrownBy(() -> new Lease(output()))
                    .isInstanceOf(TryLaterException.class)
                    .hasMessageContaining("process " + ProcessHandle.current().pid());
            assertThat(lease.lake().holdsLease()).isTrue();
        }
        new Lease(output()).close();
    }

    @Test
    void anotherHostsClaimHoldsUntilItExpiresAndWhoLosesTheLeaseCommitsNothing() {
        try (Lease first = new Lease(output())) {
            Location theirs = first.lake().claims().resolve("2");
            theirs.create(new Claim("theirs", "elsewhere", 1, 0, System.currentTimeMillis() + 60_000).bytes());
            assertThatThrownBy(() -> first.lake().commit(Table.SUBJECTS, List.of(), "x"))
                    .isInstanceOf(TryLaterException.class);
            assertThat(first.lake().fingerprint(Table.SUBJECTS)).isEmpty();
            assertThatThrownBy(() -> new Lease(output())).hasMessageContaining("elsewhere");
            theirs.delete();
            theirs.create(new Claim("theirs", "elsewhere", 1, 0, System.currentTimeMillis() - 1).bytes());
            try (Lease next = new Lease(output())) {
                assertThat(next.lake().holdsLease()).isTrue();
            }
        }
    }

    @Test
    void inACsvTextStaysTextAndNumbersStayNumbers() {
        Row row = Table.MU_BAND_POWER
                .row()
                .with(SUBJECT, "=1+1")
                .with(SIDE, "-a")
                .with(CONDITION, "b,\"c\"")
                .with(BAND, "@d")
                .with(WINDOW, "007")
                .with(DB, -1.5)
                .with(TESTED_DB, 1e-7);
        assertThat(new String(Csv.of(Table.MU_BAND_POWER, List.of(row)), UTF_8))
                .isEqualTo(
                        "subject,side,condition,band,window,db,tested_db,own_baseline_db,tested_own_baseline_db\n'=1+1,'-a,\"b,\"\"c\"\"\",'@d,007,-1.5,0.0000001,,\n");
    }

    @Test
    void everySchemaIsATableAndIsDocumented() throws IOException {
        assertThat(SharedData.PROJECT.resolve("data-schemas").toFile().list())
                .containsExactlyInAnyOrderElementsOf(Arrays.stream(Table.values())
                        .map(table -> table.label() + ".conf")
                        .toList());
        StringBuilder page = new StringBuilder(
                "# Tables\n\nGenerated from `data-schemas/`. [The output folder](reference/output.md) says where the tables lie and how to read them.\n");
        for (Table table : Table.values()) {
            Schema schema = table.schema();
            page.append("\n## " + table.label() + "\n\n" + schema.description()
                    + (schema.perSubject() ? " Stored per subject." : "") + (schema.csv() ? " Also in `tables/`." : "")
                    + " Format version " + schema.version()
                    + ".\n\n| column | type | unit | meaning |\n| --- | --- | --- | --- |\n");
            schema.columns()
                    .forEach(c -> page.append(GeneratedPage.row(
                            "`" + c.name() + "`",
                            "`" + c.type().label() + "`" + (c.optional() ? " or null" : ""),
                            c.unit(),
                            c.meaning())));
        }
        GeneratedPage.assertCurrent("tables.md", page.toString());
    }

    /** A row of a map holds an array of what elsewhere is one number. An ERP's clusters have names. */
    @Test
    void aColumnsNameMeansOneKindOfValueInEveryTable() {
        Map<String, Set<String>> kinds = new TreeMap<>();
        Arrays.stream(Table.values())
                .flatMap(table -> table.schema().columns().stream())
                .filter(column -> !column.name().equals("cluster"))
                .forEach(column -> kinds.computeIfAbsent(column.name(), name -> new TreeSet<>())
                        .add(column.type().label().replace("array<float>", "double")));
        assertThat(kinds).allSatisfy((name, own) -> assertThat(own).as(name).hasSize(1));
    }

    @Test
    void anAttemptThatWasSupersededOrGivenUpCommitsNothingMore() {
        Session session = new Session("S1", Session.ONLY);
        try (Lease lease = new Lease(output())) {
            Lake lost = lease.lake().turnOf(session);
            Lake retry = lease.lake().turnOf(session);
            retry.commit(Table.TRIALS, session, rows -> {}, "retry");
            assertThatThrownBy(() -> lost.commit(Table.TRIALS, session, rows -> {}, "lost"))
                    .hasMessageContaining("later attempt");
            assertThatThrownBy(() -> lost.remove(Table.TRIALS, session)).hasMessageContaining("later attempt");
            assertThat(lost.endTurn()).isFalse();
            assertThat(retry.endTurn()).isTrue();
            assertThatThrownBy(() -> retry.commit(Table.TRIALS, session, rows -> {}, "late"))
                    .hasMessageContaining("later attempt");
            assertThat(lease.lake().fingerprint(Table.TRIALS, session)).contains("retry");
        }
    }
}
