package dev.rolandic.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rolandic.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class BibliographyTest {
    /** Comments and characters match too, so that their quotation marks open no string. */
    private static final Pattern STRING =
            Pattern.compile("(?s)//[^\n]*|/\\*.*?\\*/|'\\\\?.'|\"\"\".*?\"\"\"|\"((?:[^\"\\\\]++|\\\\.)*+)\"");

    /** A name and a year in any of the usual styles. */
    private static final Pattern MENTION =
            Pattern.compile("\\p{Lu}[\\p{L}'-]+( et al\\.?)?,? \\(?(19|20)\\d\\d[a-z]?\\b");

    private static List<String> keys(String... paragraphs) {
        return Bibliography.citedIn(List.of(paragraphs)).stream()
                .map(Reference::key)
                .toList();
    }

    @Test
    void eachCitedWorkIsListedOnceByFirstAuthor() {
        assertThat(
                        keys(
                                "Tested (Smith and Nichols 2009; Donoghue et al. 2020) and cleaned (de Cheveigné 2020).",
                                "ICA (Picard; Ablin et al. 2018), BSS-CCA (De Vos et al. 2010; 3 sources), again (Smith and Nichols 2009)."))
                .containsExactly("Ablin2018", "deCheveigne2020", "DeVos2010", "Donoghue2020", "Smith2009");
    }

    @Test
    void anAuthorOrAYearInCommonBringsInNoOtherWork() {
        assertThat(keys("(Winkler et al. 2014)", "(Welch 1967)")).containsExactly("Welch1967", "Winkler2014");
        assertThat(keys("(Maris and Oostenveld 2001)", "(Smith and Nichols 2002)", "(Nichols 2009)", "(Smith 2009)"))
                .isEmpty();
    }

    @Test
    void usersNamesCiteNothing() {
        assertThat(
                        keys(
                                "The conditions Welch 1967 and ComBat were compared; Ward 1963; in the group (ICLabel).",
                                "The question “replication (Thomson 1982)” used the signal (“Wu 1986”) and (my Kalman 1960 set)."))
                .isEmpty();
    }

    @Test
    void theLineIsPlainTextAndTheEntryIsTex() {
        Reference reference =
                Bibliography.citedIn(List.of("(Hämäläinen and Sarvas 1989)")).get(0);
        assertThat(reference.text())
                .isEqualTo("Hämäläinen, M. S., Sarvas, J. (1989). Realistic conductivity geometry model of the human"
                        + " head for interpretation of neuromagnetic data. IEEE Transactions on Biomedical Engineering,"
                        + " 36, 165–171. doi:10.1109/10.16463");
        assertThat(reference.bibtex())
                .startsWith("@article{Hamalainen1989,\n  author = {H{\\\"a}m{\\\"a}l{\\\"a}inen, M. S. and Sarvas")
                .endsWith("\n}");
        assertThat(Bibliography.BY_CITATION.values().stream().map(BibtexEntry::reference))
                .allSatisfy(each -> {
                    assertThat(each.text()).doesNotContain("\\", "{", "}");
                    assertThat(each.bibtex()).matches("\\p{ASCII}+");
                })
                .extracting(Reference::key)
                .doesNotHaveDuplicates();
    }

    @Test
    void theSourceCitesEveryEntryAndNothingElse() throws IOException {
        List<String> cited = new ArrayList<>();
        try (Stream<Path> files = Files.walk(SharedData.PROJECT.resolve("jobs/src/main/java"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                String text = strings(file);
                for (MatchResult mention : MENTION.matcher(text).results().toList()) {
                    String parentheses = text.substring(
                            Math.max(0, text.lastIndexOf('(', mention.start())),
                            Math.max(mention.end(), text.indexOf(')', mention.end()) + 1));
                    List<String> found = Bibliography.citedIn(List.of(parentheses)).stream()
                            .map(reference -> new BibtexEntry(reference.bibtex()).citation())
                            .filter(citation -> citation.endsWith(mention.group()))
                            .toList();
                    assertThat(found)
                            .as("the entry of references.bib for %s in %s", mention.group(), file.getFileName())
                            .hasSize(1);
                    cited.addAll(found);
                }
            }
        }
        assertThat(cited).hasSameElementsAs(Bibliography.BY_CITATION.keySet());
    }

    private static String strings(Path file) throws IOException {
        return STRING.matcher(Files.readString(file))
                .results()
                .flatMap(match -> Stream.ofNullable(match.group(1)))
                .collect(Collectors.joining());
    }
}
