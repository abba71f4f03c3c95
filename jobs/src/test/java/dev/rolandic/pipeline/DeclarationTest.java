package dev.rolandic.pipeline;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rolandic.engine.Engine;
import dev.rolandic.lake.Lease;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.storage.Location;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A step that touches a table which it did not declare is a bug, and fails at once. */
class DeclarationTest {
    /** Declares that it reads nothing and writes the flow table. */
    private record Careless(
            @NotInFingerprint Table read, @NotInFingerprint Table made) implements SessionStep, GroupStep {
        @Override
        public Declaration declaration() {
            return Declaration.of("careless", 1).writing(Table.FLOW);
        }

        @Override
        public String methods(Findings findings) {
            return "";
        }

        @Override
        public List<Row> run(SessionData data) {
            return read == null ? List.of(made.row()) : data.rows(read);
        }

        @Override
        public List<Row> run(GroupData data) {
            return read == null ? List.of(made.row()) : data.lake().read(read);
        }
    }

    @TempDir
    Path folder;

    private void assertRefused(Careless step, String message) {
        assertThatThrownBy(() -> SessionData.computed(List.of(step), List.of()))
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContaining(message);
        try (Lease lease = new Lease(Location.of(folder.toString()));
                Engine engine = new Engine(1, false, new PrintWriter(Writer.nullWriter()), false)) {
            lease.lake().commit(Table.PAIRS, List.of(), "stale");
            GroupRun run =
                    new GroupRun(engine, lease.lake(), List.of(), List.of(step), (session, table) -> "", Map.of());
            assertThatThrownBy(() -> run.run(Set.of("careless")))
                    .isInstanceOf(IllegalStateException.class)
                    .hasMessageContaining(message);
        }
    }

    @Test
    void anUndeclaredTableCannotBeReadThoughItIsStored() {
        assertRefused(new Careless(Table.PAIRS, null), "pairs was read without being declared");
    }

    @Test
    void aRowOfAnUndeclaredTableIsNotDroppedInSilence() {
        assertRefused(new Careless(null, Table.PAIRS), "careless made a row of pairs");
    }
}
