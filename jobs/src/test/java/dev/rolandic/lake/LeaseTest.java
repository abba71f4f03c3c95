package dev.rolandic.lake;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rolandic.storage.Location;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LeaseTest {
    private static final String APPLICATION = "spark.yarn.app.id";

    @TempDir
    Path folder;

    @AfterEach
    void leaveYarn() {
        System.clearProperty(APPLICATION);
    }

    @Test
    void renewingNeverReplacesTheClaimAndLeavesNothingBehind() throws InterruptedException {
        Location output = Location.of(folder.toString());
        Location claims = Lake.readOnly(output).claims();
        try (Lease lease = new Lease(output, Duration.ofMillis(300))) {
            Location.Entry first = Claim.highest(claims).orElseThrow();
            Claim made = Claim.read(first);
            for (int i = 0; i < 500 && made.renewedIn(claims).expiresMillis() < made.expiresMillis() + 300; i++) {
                Thread.sleep(20);
            }
            assertThat(made.renewedIn(claims).expiresMillis()).isGreaterThanOrEqualTo(made.expiresMillis() + 300);
            assertThat(Claim.highest(claims)).contains(first);
            assertThat(lease.lake().holdsLease()).isTrue();
        }
        assertThat(claims.list()).isEmpty();
    }

    @Test
    void aDriverThatYarnRestartsTakesOverFromItsOwnApplicationAlone() {
        Location output = Location.of(folder.toString());
        Claim earlier = new Claim("earlier", "elsewhere", 1, 0, System.currentTimeMillis() + 60_000, "application_7_1");
        Lake.readOnly(output).claims().resolve("1").create(earlier.bytes());
        assertThatThrownBy(() -> new Lease(output)).hasMessageContaining("elsewhere");
        System.setProperty(APPLICATION, "application_7_2");
        assertThatThrownBy(() -> new Lease(output)).hasMessageContaining("elsewhere");
        System.setProperty(APPLICATION, "application_7_1");
        try (Lease restarted = new Lease(output)) {
            assertThat(restarted.lake().holdsLease()).isTrue();
            assertThat(new Lake(output, "earlier").holdsLease()).isFalse();
        }
    }

    @Test
    void onlyAStorageThatIsNotKnownToBeExclusiveIsWarnedOf() {
        assertThat(Lease.caution(Location.of(folder.toString()))).isEmpty();
        assertThat(Lease.caution(Location.of("file:" + folder))).isEmpty();
        assertThat(Lease.caution(Location.of("faulty:" + folder)).orElseThrow()).contains("not kept apart");
    }
}
