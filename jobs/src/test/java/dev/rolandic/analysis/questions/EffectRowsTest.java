package dev.rolandic.analysis.questions;

import static dev.rolandic.lake.Columns.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rolandic.cohort.Participant;
import dev.rolandic.cohort.RawFile;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Session;
import dev.rolandic.statistics.Asking;
import dev.rolandic.statistics.MeanTests;
import dev.rolandic.stats.Descriptive;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EffectRowsTest {
    /** A coded column of 10 people against 40, who vary less. */
    private static final double[] CODES =
            IntStream.range(0, 50).mapToDouble(s -> s < 10 ? 1 : 0).toArray();

    private static final double[] VALUES = IntStream.range(0, 50)
            .mapToDouble(s -> s < 10 ? 4 + 2 * Math.sin(s * s) : Math.sin(s * s))
            .toArray();

    private static Row effect(String model) {
        MeanTests.Estimate estimate = new Asking(
                        IntStream.range(0, 50)
                                .mapToObj(s -> new Participant(
                                        "s" + s,
                                        Optional.empty(),
                                        Map.of("code", "" + CODES[s], "smoker", s < 10 ? "no" : "yes"),
                                        List.<RawFile>of()))
                                .toList(),
                        IntStream.range(0, 50)
                                .mapToObj(s -> Asking.measure("s" + s, Session.ONLY, "a", "C3", VALUES[s]))
                                .toList(),
                        List.of("a"))
                .ask(Asking.question("model = \"" + model + "\""), 199, 1)
                .get(0);
        return new EffectRows(true, false, 0.05)
                .of(estimate.hypothesis().contrast(), true, estimate.cell().name(), estimate.row(), "");
    }

    @Test
    void aSlopesSizeIsPearsonsCorrelationEvenUnderWelchsStatistic() {
        Row row = effect("~ code");
        assertThat(row.text(STATISTIC_KIND)).isEqualTo("Welch's t");
        assertThat(row.number(EFFECT_SIZE)).isCloseTo(Descriptive.correlation(CODES, VALUES), within(1e-9));
    }

    @Test
    void aSentenceGivesTheDirectionAndNamesTheColumnOfItsLevels() {
        EffectSentences sentences = new EffectSentences(0.05, Set.of());
        assertThat(sentences.of(effect("~ smoker"))).contains("was lower in smoker yes than in smoker no: −");
        assertThat(sentences.of(effect("~ code"))).contains("rose as code increased");
    }
}
