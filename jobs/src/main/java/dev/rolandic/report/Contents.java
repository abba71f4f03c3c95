package dev.rolandic.report;

import dev.rolandic.lake.Session;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** What the analyses add to the report: pages of their own, and a few things on the pages that every study has. */
public final class Contents {
    public static final String OVERVIEW = "Overview";
    public static final String PARTICIPANTS = "Participants";
    public static final String QUALITY = "Quality";
    public static final String METHODS = "Methods";

    /** Where a page stands in the navigation. */
    public enum Place {
        QUESTIONS,
        RESULTS,
        PEOPLE,
        COHORT,
        APPENDIX
    }

    private final Map<Place, Map<String, List<Page.Section>>> pages = new EnumMap<>(Place.class);
    private final List<Page.Part> aboutCohort = new ArrayList<>();
    private final Map<String, Function<Session, String>> columns = new LinkedHashMap<>();
    private final List<String> asked = new ArrayList<>();
    private final List<Page.Figure> mainFigures = new ArrayList<>();
    private final List<Page.Item> doubts = new ArrayList<>();

    /** The file of the page with this title, which is ours and never a user's text. */
    public static String fileName(String title) {
        return title.equals(OVERVIEW)
                ? "index.html"
                : title.toLowerCase(Locale.ROOT).replaceAll("[^a-z]+", "-") + ".html";
    }

    public static Page.Cell link(String title) {
        return new Page.Cell(title, fileName(title));
    }

    /** Adds a section to the page of results with this title. */
    public void add(String page, Page.Section section) {
        add(Place.RESULTS, page, section);
    }

    /** A section without parts is left out, and so is a page without sections. */
    public void add(Place place, String page, Page.Section section) {
        if (!section.parts().isEmpty()) {
            pages.computeIfAbsent(place, key -> new LinkedHashMap<>())
                    .computeIfAbsent(page, key -> new ArrayList<>())
                    .add(section);
        }
    }

    /** Adds a sentence to the overview's account of what was asked. */
    public void addAsked(String sentence) {
        asked.add(sentence);
    }

    /** Puts a figure on the overview, ahead of the first one of the results. */
    public void addMainFigure(Page.Figure figure) {
        mainFigures.add(figure);
    }

    /** Adds a sentence on the data's quality to the overview. */
    public void addDoubt(String sentence) {
        doubts.add(new Page.Item("", sentence, List.of(), link(QUALITY)));
    }

    /** Adds something above the table of participants. */
    public void describeCohort(Page.Part part) {
        aboutCohort.add(part);
    }

    /** Adds a column to the table of participants. */
    public void addColumn(String heading, Function<Session, String> cell) {
        columns.put(heading, cell);
    }

    public List<String> asked() {
        return asked;
    }

    public List<Page.Item> doubts() {
        return doubts;
    }

    public List<Page.Part> aboutCohort() {
        return aboutCohort;
    }

    public Map<String, Function<Session, String>> columns() {
        return columns;
    }

    /** Those that were offered, and then the first of the results. */
    public List<Page.Figure> mainFigures() {
        return Stream.concat(
                        mainFigures.stream(),
                        pages.getOrDefault(Place.RESULTS, Map.of()).values().stream()
                                .flatMap(List::stream)
                                .flatMap(section -> section.parts().stream())
                                .filter(Page.Figure.class::isInstance)
                                .map(Page.Figure.class::cast)
                                .limit(1))
                .toList();
    }

    /** Each page's sections by its title, in the order of the navigation. */
    public Map<String, List<Page.Section>> pages() {
        Map<String, List<Page.Section>> all = new LinkedHashMap<>();
        pages.values().forEach(all::putAll);
        return all;
    }
}
