package dev.rolandic.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rolandic.SharedData;
import dev.rolandic.cohort.RawFile;
import dev.rolandic.cohort.RecordingSummary;
import dev.rolandic.lake.Lease;
import dev.rolandic.storage.Location;
import java.net.URI;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.security.PrivilegedAction;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.security.UserGroupInformation;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the lake needs of storage, on HDFS and S3. */
@Tag("cluster")
class StoresTest {
    private static final byte[] FIRST = "first".getBytes(UTF_8);
    private static final byte[] SECOND = "the second".getBytes(UTF_8);
    private static Stores stores;

    @BeforeAll
    static void start(@TempDir Path folder) throws Exception {
        stores = new Stores();
        stores.start(folder);
    }

    @AfterAll
    static void stop() throws Exception {
        stores.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"hdfs", "s3a"})
    void newContentAppearsOnlyOnCommitEvenIfItsWriterClosesTheStream(String scheme) {
        Location file = stores.root(scheme).resolve("replace/subject=a b%41/file");
        Location staging = stores.root(scheme).resolve("staging");
        Location.Content second = out -> {
            out.write(SECOND);
            out.close();
        };
        file.replace(
                staging,
                out -> out.write(FIRST),
                () -> assertThat(file.exists()).isFalse());
        String version = file.stat().orElseThrow().version();
        assertThatThrownBy(() -> file.replace(staging, second, () -> {
                    throw new IllegalStateException("lease lost");
                }))
                .hasMessage("lease lost");
        assertThat(file.bytes()).isEqualTo(FIRST);
        file.replace(staging, second, () -> assertThat(file.bytes()).isEqualTo(FIRST));
        assertThat(file.bytes()).isEqualTo(SECOND);
        assertThat(file.stat().orElseThrow().version()).isNotEqualTo(version);
        assertThat(staging.list()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"hdfs", "s3a"})
    void aFolderIsDeletedOnlyOnceItIsEmpty(String scheme) {
        Location folder = stores.root(scheme).resolve("delete");
        Location file = folder.resolve("file");
        assertThat(file.create(FIRST)).isTrue();
        folder.delete();
        assertThat(stores.root(scheme).list())
                .extracting(Location.Entry::location)
                .contains(folder);
        assertThat(folder.list()).extracting(Location.Entry::location).containsExactly(file);
        file.delete();
        file.delete();
        folder.delete();
        assertThat(folder.exists()).isFalse();
    }

    @Test
    void onS3ItIsTheServerThatRefusesASecondCreation() throws Exception {
        Location file = stores.root("s3a").resolve("claim");
        assertThat(file.create(FIRST)).isTrue();
        assertThat(file.create(SECOND)).isFalse();
        assertThat(file.bytes()).isEqualTo(FIRST);
        assertThat(stores.s3Requests()).containsPattern("PUT /eeg/claim .* 412 ");
    }

    @Test
    void onHdfsAFileThatAnotherClientIsStillCreatingCannotBeCreated() throws Exception {
        Location file = stores.root("hdfs").resolve("claim");
        try (FileSystem other = FileSystem.newInstance(URI.create(file.path()), new Configuration());
                var out = other.create(new org.apache.hadoop.fs.Path(file.path()))) {
            assertThat(file.create(SECOND)).isFalse();
            out.write(FIRST);
        }
        assertThat(file.create(SECOND)).isFalse();
        assertThat(file.bytes()).isEqualTo(FIRST);
    }

    @Test
    void onS3AnMffFolderSettlesWithItsFilesAndThenCountsAsUnchanged() throws Exception {
        Location folder = stores.root("s3a").resolve("settling/one.mff");
        Stores.copy(Location.of(SharedData.path("formats/mff/testmff.mff").toString()), folder);
        assertThat(RecordingSummary.read(RawFile.alone(folder), false, 600).arriving())
                .isTrue();
        Thread.sleep(2100);
        RecordingSummary settled = RecordingSummary.read(RawFile.alone(folder), false, 2);
        assertThat(settled.problem()).isEmpty();
        assertThat(RecordingSummary.unchanged(settled.stamps())).isTrue();
        assertThat(folder.resolve("Events_late.xml").create(FIRST)).isTrue();
        assertThat(RecordingSummary.unchanged(settled.stamps())).isFalse();
    }

    @Test
    void onS3HalfAnMffFolderWaitsAndDoesNotFail() {
        Location folder = stores.root("s3a").resolve("settling/half.mff");
        assertThat(folder.resolve("coordinates.xml").create(FIRST)).isTrue();
        assertThat(RecordingSummary.read(RawFile.alone(folder), false, 600).arriving())
                .isTrue();
    }

    @Test
    void s3WithoutIfNoneMatchIsWarnedOf() throws Exception {
        assertThat(Lease.caution(stores.root("s3a").resolve("out"))).isEmpty();
        assertThat(Lease.caution(stores.root("hdfs").resolve("out"))).isEmpty();
        Configuration plain = stores.s3Configuration();
        plain.set("fs.s3a.create.conditional.enabled", "false");
        FileSystem.get(URI.create("s3a://plain"), plain);
        assertThat(Lease.caution(Location.of("s3a://plain/out")).orElseThrow()).contains("not kept apart", "3.4.2");
    }

    @Test
    void viewfsIsAsExclusiveAsWhatItMounts(@TempDir Path local) throws Exception {
        assertThat(stores.root("hdfs").resolve("mounted/file").create(FIRST)).isTrue();
        Configuration mounts = new Configuration();
        mounts.set(
                "fs.viewfs.mounttable.lab.link./shared",
                stores.root("hdfs").resolve("mounted").path());
        mounts.set("fs.viewfs.mounttable.lab.link./local", local.toUri().toString());
        FileSystem.get(URI.create("viewfs://lab/"), mounts);
        Location output = Location.of("viewfs://lab/shared/out");
        assertThat(Lease.caution(output)).isEmpty();
        assertThat(Lease.caution(Location.of("viewfs://lab/local/out"))).isPresent();
        try (Lease lease = new Lease(output)) {
            assertThatThrownBy(() -> new Lease(output)).hasMessageContaining("is held by");
            lease.lake().write(output.resolve("file"), FIRST);
            lease.lake().write(output.resolve("file"), SECOND);
        }
        assertThat(output.resolve("file").bytes()).isEqualTo(SECOND);
    }

    @Test
    void lastingRefusalsAreToldFromPassingFaults() throws Exception {
        Location file = stores.root("hdfs").resolve("private/file");
        assertThat(file.create(FIRST)).isTrue();
        PrivilegedAction<Boolean> write = () -> file.parent().resolve("other").create(FIRST);
        assertThatThrownBy(() -> UserGroupInformation.createRemoteUser("guest").doAs(write))
                .hasCauseInstanceOf(AccessDeniedException.class);
        FileSystem.get(URI.create("s3a://absent"), stores.s3Configuration());
        assertThatThrownBy(() -> Location.of("s3a://absent/data").list())
                .hasCauseInstanceOf(FileSystemException.class)
                .hasMessage("s3a://absent/data: there is no such bucket");
    }
}
