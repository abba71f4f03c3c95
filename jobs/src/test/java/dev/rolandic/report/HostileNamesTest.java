package dev.rolandic.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rolandic.cli.Cli;
import dev.rolandic.cli.Viewer;
import dev.rolandic.recording.Event;
import dev.rolandic.simulate.EdfWriter;
import dev.rolandic.simulate.MuSubject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A study whose every name is markup, in a browser. */
@Tag("slow")
class HostileNamesTest {
    private static final String CONDITION = "<img src=x onerror=alert(1)>";
    private static final String SUBJECT = "<b onclick='x'>#1 &amp; 50%";

    @Test
    void everyLinkLeadsSomewhereAndEveryNameStaysText(@TempDir Path folder) throws IOException {
        Path raw = Files.createDirectory(folder.resolve("raw"));
        List<String> table = new ArrayList<>(List.of("participant_id\tgroup\tsite\tage"));
        for (int s = 0; s < 4; s++) {
            MuSubject subject = MuSubject.simulate(new MuSubject.Design(10, -4, -2), new Random(s));
            String name = s == 0 ? SUBJECT : "S" + s;
            Files.write(
                    raw.resolve(name + ".edf"),
                    EdfWriter.write(
                            MuSubject.CHANNELS,
                            subject.signals(),
                            MuSubject.RATE_HZ,
                            subject.events().stream()
                                    .map(event -> new Event(event.onsetSeconds(), 0, "go"))
                                    .toList()));
            table.add(name + "\t" + (s % 2 == 0 ? "<i>a" : "b</td>") + "\t<u>\t" + (20 + s * s));
        }
        Files.writeString(raw.resolve("broken.edf"), "This is no recording.");
        Files.write(folder.resolve("people.tsv"), table);
        Path study = Files.writeString(folder.resolve("study.conf"), """
                input = raw
                name = "@"
                recordings { pattern = "{subject}.edf", participants = people.tsv }
                conditions { "@" = go }
                ersp.time-step = 200 ms
                signals { channels = [C3], "<s>" { channels = [C4] } }
                questions { "</script>" { model = "~ age", maps = tfce } }
                """.replace("@", CONDITION));
        Cli.run(study, folder.resolve("out")).exits(3);
        try (Viewer viewer = new Viewer()) {
            Map<String, String> texts = viewer.followEveryLink(folder.resolve("out"));
            assertThat(texts)
                    .containsKeys(
                            "index.html",
                            "questions.html",
                            "default-tests.html",
                            "measures.html",
                            "participants.html",
                            "quality.html",
                            "methods.html");
            assertThat(texts.keySet())
                    .filteredOn(name -> name.startsWith("subject-"))
                    .hasSize(5);
            assertThat(texts.get("index.html")).contains(CONDITION, "</script>", "<i>a", "broken", "failed");
            assertThat(texts.get("participants.html")).contains(SUBJECT, "b</td>");
            assertThat(texts.get("measures.html")).contains("<s>", CONDITION);
            assertThat(texts.get("methods.html")).contains("Freedman");
            viewer.open(folder.resolve("out"));
            assertThat(viewer.page
                            .waitForDownload(() -> viewer.page.click("figure button:text('SVG')"))
                            .path())
                    .content()
                    .startsWith("<svg")
                    .doesNotContain("<img");
        }
        assertThat(folder.resolve("out/report/references.bib"))
                .content()
                .contains("Freedman")
                .doesNotContain("Pascual");
    }
}
