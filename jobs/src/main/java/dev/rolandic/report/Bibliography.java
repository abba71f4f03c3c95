package dev.rolandic.report;

import dev.rolandic.storage.Resources;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Finds the works of references.bib that a methods text cites. A citation stands in parentheses, alone or between
 * semicolons, as in "(Picard; Ablin et al. 2018)". A name or a year anywhere else cites nothing, nor does a
 * user's text in curly quotes.
 */
public final class Bibliography {
    private static final Pattern QUOTED = Pattern.compile("“[^“”]*”");
    private static final Pattern PARENTHESES = Pattern.compile("\\(([^()]*)\\)");

    /** Two works with the same authors and year fail here, since a citation could mean either. */
    static final Map<String, BibtexEntry> BY_CITATION = Pattern.compile("(?ms)^@.*?^}")
            .matcher(Resources.text(Bibliography.class, "references.bib"))
            .results()
            .map(MatchResult::group)
            .map(BibtexEntry::new)
            .collect(Collectors.toUnmodifiableMap(BibtexEntry::citation, entry -> entry));

    private Bibliography() {}

    /** Each work that these paragraphs cite, once, sorted by first author. */
    public static List<Reference> citedIn(List<String> methodsParagraphs) {
        return methodsParagraphs.stream()
                .flatMap(paragraph -> PARENTHESES
                        .matcher(QUOTED.matcher(paragraph).replaceAll("“”"))
                        .results())
                .flatMap(match -> Stream.of(match.group(1).split("; ", -1)))
                .distinct()
                .flatMap(part -> Stream.ofNullable(BY_CITATION.get(part)))
                .sorted(Comparator.comparing(BibtexEntry::sortKey))
                .map(BibtexEntry::reference)
                .toList();
    }
}
