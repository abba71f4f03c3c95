package dev.rolandic.analysis.questions;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rolandic.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("slow")
class QuestionChecksTest {
    @TempDir
    static Path folder;

    @BeforeAll
    static void simulate() throws IOException {
        Cli.call("simulate", "therapy", "--subjects", 8, "--trials", 20, "--output", folder)
                .exits(0);
        Path table = folder.resolve("recordings/participants.tsv");
        List<String> lines = Files.readAllLines(table);
        Files.write(
                table,
                IntStream.range(0, lines.size())
                        .mapToObj(i -> lines.get(i)
                                + (i == 0
                                        ? "\tClinic visit\tMonths\tYears\tScore\tHand\tCap size"
                                        : "\t" + (lines.get(i).contains("stutter") ? "yes" : "no") + "\t" + 12 * i * i
                                                + "\t" + i * i + "\t" + (i == 1 ? "high" : i) + "\tright\t"
                                                + (i == 2 ? "n/a" : 50 + i % 3)))
                        .toList());
    }

    private static Cli check(String question) {
        return Cli.call(
                "check",
                folder.resolve("study.conf"),
                "--set",
                "questions { severity = off, therapy = off, own { " + question + " } }");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            model = "~ Agee" | has no column Agee
            model = "~ group + Clinic visit", test = group | Clinic visit is confounded with group
            model = "~ group + Months + Years", test = group | Years is confounded with Months
            model = "~ group * Clinic visit", test = group | Clinic visit is confounded with group
            model = "~ ssi + group", test = group | everyone in it has the same group, stutter
            model = "~ Hand" | everyone in it has the same Hand
            model = "~ ssi + age + Years", test = ssi | 4 participants are too few
            model = "~ Score" | holds numbers, but also high
            model = "~ age", among.group = patients | nobody has group patients
            model = "~ age + group" | does not say which term is tested
            model = "~ age", test = ssi | ssi is no term of the model
            model = "~ group:session" | without
            model = "~ session", among.session = pre | only one session enters
            """)
    void aFaultyDesignIsNamedInTheUsersTerms(String question, String cause) {
        assertThat(check(question).exits(2).err()).contains("questions.own", cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            model = "~ `Cap size`" | Left out for having no Cap size: S002
            model = "~ age + Hand", test = age | Everyone has the same Hand, so that is left out
            model = "~ session", among.group = stutter | smallest possible p of session is 0.125
            model = "~ group * session + age", test = "group:session" | add age * session
            """)
    void aDoubtfulOneIsWarnedOf(String question, String warning) {
        Cli run = check(question).exits(0);
        assertThat(run.out() + run.err()).contains(warning);
    }
}
