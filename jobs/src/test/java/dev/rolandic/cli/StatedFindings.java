package dev.rolandic.cli;

import static dev.rolandic.lake.Columns.*;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rolandic.lake.Field;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads a run's findings as a reader would, and holds each to its row of effects. */
public final class StatedFindings {
    private static final Pattern FIGURES = Pattern.compile(
            "(.*): (\\S+) [^(:]*\\(95% CI (\\S+) to (\\S+); (\\d+) people; corrected p = ([\\d.]+)\\)\\..*");
    private static final Pattern COMPARISON = Pattern.compile(".* was (higher|lower) in (.+) than in (.+)");

    private StatedFindings() {}

    private static boolean isRounded(String text, double value, double share) {
        return Math.abs(Double.parseDouble(text.replace('−', '-')) - value) <= share * Math.abs(value);
    }

    /** Returns the rows that were stated. The first page and the end of the output must say the same. */
    public static List<Row> assertHold(Results results, Cli run) throws IOException {
        String page = Files.readString(results.folder().resolve("report/index.html"));
        List<String> sentences = results.summary()
                .get("findings")
                .valueStream()
                .map(JsonNode::asText)
                .toList();
        assertThat(run.out().substring(run.out().indexOf("Report: "))).containsSubsequence(sentences);
        assertThat(page)
                .containsSubsequence(sentences.stream()
                        .map(sentence -> "<span>" + sentence + "</span>")
                        .toList());
        return sentences.stream()
                .filter(sentence -> sentence.contains("% CI") && sentence.contains("corrected p"))
                .map(sentence -> rowOf(sentence, results.rows(Table.EFFECTS)))
                .toList();
    }

    private static Row rowOf(String sentence, List<Row> effects) {
        Matcher parts = FIGURES.matcher(sentence);
        assertThat(parts.matches()).as(sentence).isTrue();
        String claim = parts.group(1);
        Row row = effects.stream()
                .filter(own -> own.has(CI_LOW)
                        && claim.contains(own.text(SIGNAL).replace("behaviour", ""))
                        && Stream.<Field>of(CONDITION, BAND, WINDOW, AMONG, LEVEL, VERSUS, INNER)
                                .filter(own::has)
                                .allMatch(column -> claim.toLowerCase(Locale.ROOT)
                                        .contains(String.valueOf(own.value(column))
                                                .toLowerCase(Locale.ROOT)))
                        && isRounded(parts.group(2), own.number(ESTIMATE), 0.005)
                        && isRounded(parts.group(3), own.number(CI_LOW), 0.005)
                        && isRounded(parts.group(4), own.number(CI_HIGH), 0.005)
                        && own.integer(PEOPLE) == Integer.parseInt(parts.group(5))
                        && isRounded(parts.group(6), own.number(P_CORRECTED), 0.05))
                .findFirst()
                .orElseThrow(() -> new AssertionError("No row of effects says: " + sentence));
        assertThat(claim.matches(".*(no evidence|oo few people).*"))
                .as(sentence)
                .isEqualTo(row.number(P_CORRECTED) > 0.05);
        int said = claim.matches(".* (rose|higher|above) .*") ? 1 : claim.matches(".* (fell|lower|below) .*") ? -1 : 0;
        assertThat(said).as(sentence).isEqualTo(row.flag(SIGNIFICANT) ? (int) Math.signum(row.number(ESTIMATE)) : 0);
        Matcher comparison = COMPARISON.matcher(claim);
        if (comparison.matches()) {
            assertThat(row.text(CONTRAST)).as(sentence).contains(comparison.group(2) + " − " + comparison.group(3));
        }
        return row;
    }
}
