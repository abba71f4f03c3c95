package dev.rolandic.statistics;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rolandic.cohort.People;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PairingTest {
    private static final People PEOPLE = new People(Stream.of(
                    "a pws M 30", "b pws M 34", "c pws F 50", "x control M 33", "y control M 38", "z control F 20")
            .map(line -> line.split(" ", -1))
            .collect(Collectors.toMap(
                    cells -> cells[0], cells -> Map.of("group", cells[1], "sex", cells[2], "age", cells[3]))));

    private static List<List<String>> pairs(Map<String, Double> calipers, String... contributors) {
        return new Pairing(
                        new Design(Map.of(), List.of("pws", "control"), List.of(), "", List.of("sex", "age"), calipers),
                        PEOPLE)
                .among(List.of(contributors));
    }

    @Test
    void sexCodedAsNumbersStillHasToAgree() {
        People coded = new People(Map.of(
                "a",
                Map.of("group", "pws", "sex", "1"),
                "b",
                Map.of("group", "pws", "sex", "1"),
                "x",
                Map.of("group", "control", "sex", "2"),
                "y",
                Map.of("group", "control", "sex", "1")));
        assertThat(new Pairing(
                                new Design(
                                        Map.of(), List.of("pws", "control"), List.of(), "", List.of("sex"), Map.of()),
                                coded)
                        .among(List.of("a", "b", "x", "y")))
                .singleElement()
                .matches(pair -> pair.get(1).equals("y"));
    }

    @Test
    void rematchingKeepsTheMostPairsAndFindsANewPartnerForWhoeverLostTheirs() {
        // The nearest pair, b and x, would leave a without anyone within five years.
        assertThat(pairs(Map.of("age", 5.0), "a", "b", "c", "x", "y", "z"))
                .containsExactly(List.of("a", "x"), List.of("b", "y"));
        assertThat(pairs(Map.of(), "b", "c", "x", "y", "z")).containsExactly(List.of("b", "x"), List.of("c", "z"));
    }
}
