package dev.rolandic.report;

import dev.rolandic.lake.Session;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** What the analyses add to the report's first page. */
public final class FirstPage {
    private final List<Page.Part> aboutCohort = new ArrayList<>();
    private final Map<String, Function<Session, String>> columns = new LinkedHashMap<>();
    private final List<Page.Section> results = new ArrayList<>();
    private final List<Page.Section> appendices = new ArrayList<>();
    private String subtitle = "";

    public void subtitle(String text) {
        subtitle = text;
    }

    /** Adds something above the table of subjects. */
    public void describeCohort(Page.Part part) {
        aboutCohort.add(part);
    }

    /** Adds a column to the table of subjects. */
    public void addColumn(String heading, Function<Session, String> cell) {
        columns.put(heading, cell);
    }

    public void add(Page.Section section) {
        results.add(section);
    }

    /** Adds a section after the methods. */
    public void append(Page.Section section) {
        appendices.add(section);
    }

    public List<Page.Part> aboutCohort() {
        return aboutCohort;
    }

    public Map<String, Function<Session, String>> columns() {
        return columns;
    }

    /** The page, with these sections before the results and the methods after them. */
    public Page build(String title, List<Page.Section> opening, Page.Section methods) {
        return new Page(
                title,
                subtitle,
                false,
                Stream.of(opening, results, List.of(methods), appendices)
                        .flatMap(List::stream)
                        .filter(section -> !section.parts().isEmpty())
                        .toList());
    }
}
