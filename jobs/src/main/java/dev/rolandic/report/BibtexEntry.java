package dev.rolandic.report;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** An entry of references.bib, which has one field on each line and names of the form "Surname, I.". */
record BibtexEntry(String source) {
    private static final Pattern ACCENT = Pattern.compile("\\{\\\\(['`\"])(\\p{Alpha})}");
    private static final Map<String, String> COMBINING = Map.of("`", "\u0300", "'", "\u0301", "\"", "\u0308");

    String key() {
        return source.substring(source.indexOf('{') + 1, source.indexOf(','));
    }

    /** How the methods text cites it: "Welch 1967", "Smith and Nichols 2009" or "Vinck et al. 2011". */
    String citation() {
        List<String> surnames = authors().stream()
                .map(name -> name.substring(0, name.indexOf(',')))
                .toList();
        return (surnames.size() > 2 ? surnames.get(0) + " et al." : String.join(" and ", surnames)) + " "
                + required("year");
    }

    /** Orders entries by their authors, whatever the case, accents and spaces. */
    String sortKey() {
        return Normalizer.normalize(String.join(",", authors()), Normalizer.Form.NFD)
                        .toLowerCase(Locale.ROOT)
                        .replaceAll("[^a-z,]", "")
                + required("year");
    }

    Reference reference() {
        String venue = Stream.of("journal", "booktitle", "publisher", "howpublished", "volume", "pages")
                .flatMap(name -> field(name).stream())
                .collect(Collectors.joining(", "));
        String text = String.join(", ", authors()) + " (" + required("year") + "). " + required("title") + ". " + venue
                + "." + field("doi").map(doi -> " doi:" + doi).orElse("");
        return new Reference(key(), text, source);
    }

    private List<String> authors() {
        return List.of(required("author").split(" and ", -1));
    }

    private String required(String name) {
        return field(name).orElseThrow(() -> new IllegalStateException("The reference " + key() + " has no " + name));
    }

    private Optional<String> field(String name) {
        return Pattern.compile("(?m)^ +" + name + " = \\{(.*)},?$")
                .matcher(source)
                .results()
                .findFirst()
                .map(match -> plain(match.group(1)));
    }

    private static String plain(String tex) {
        String accented = ACCENT.matcher(tex).replaceAll(match -> match.group(2) + COMBINING.get(match.group(1)));
        return Normalizer.normalize(accented, Normalizer.Form.NFC)
                .replace("\\&", "&")
                .replace("--", "–")
                .replaceAll("[{}]", "");
    }
}
