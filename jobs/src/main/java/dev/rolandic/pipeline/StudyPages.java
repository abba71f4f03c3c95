package dev.rolandic.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.report.Bibliography;
import dev.rolandic.report.Contents;
import dev.rolandic.report.Page;
import dev.rolandic.report.Reference;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The files of the report that are about the whole study. */
final class StudyPages {
    static final String BIBLIOGRAPHY = "references.bib";

    private StudyPages() {}

    /** By name, with the first page last, so that it never links to a page that is yet to be written. */
    static Map<String, byte[]> of(Findings findings, String release) {
        Contents contents = new Contents();
        List<Row> subjects = findings.lake().read(Table.SUBJECTS);
        findings.plan().analyses().forEach(analysis -> analysis.report(findings, contents));
        if (!subjects.isEmpty()) {
            contents.add(
                    Contents.Place.PEOPLE, Contents.PARTICIPANTS, SubjectsSection.build(findings, subjects, contents));
            SiteSection.build(subjects)
                    .ifPresent(sites -> contents.add(Contents.Place.COHORT, Contents.QUALITY, sites));
            if (!contents.pages().containsKey(Contents.QUALITY)) {
                contents.add(
                        Contents.Place.COHORT,
                        Contents.QUALITY,
                        new Page.Section(
                                Contents.QUALITY,
                                List.of(new Page.Paragraph(
                                        "No session came far enough for its quality to be measured."))));
            }
        }
        List<String> methods = findings.methods(release);
        List<Reference> references = Bibliography.citedIn(methods);
        Map<String, List<Page.Section>> pages = new LinkedHashMap<>(contents.pages());
        pages.put(Contents.METHODS, methods(findings, methods, references));
        List<Page.Cell> navigation = Stream.concat(Stream.of(Contents.OVERVIEW), pages.keySet().stream())
                .map(Contents::link)
                .toList();
        String study = findings.study().name();
        Map<String, byte[]> files = new LinkedHashMap<>();
        files.put(
                BIBLIOGRAPHY,
                references.stream()
                        .map(Reference::bibtex)
                        .collect(Collectors.joining("\n\n", "", "\n"))
                        .getBytes(UTF_8));
        pages.forEach((title, sections) ->
                files.put(Contents.fileName(title), new Page(title, study, navigation, sections).html()));
        files.put(
                Contents.fileName(Contents.OVERVIEW),
                new Page(Contents.OVERVIEW, study, navigation, new Overview(findings, contents, subjects).sections())
                        .html());
        return files;
    }

    private static List<Page.Section> methods(Findings findings, List<String> paragraphs, List<Reference> references) {
        List<Page.Section> sections = new ArrayList<>(List.of(new Page.Section(
                "What was done",
                paragraphs.stream().<Page.Part>map(Page.Paragraph::new).toList())));
        if (!references.isEmpty()) {
            sections.add(new Page.Section(
                    "References",
                    List.of(new Page.Items(
                            "",
                            Stream.concat(
                                            references.stream()
                                                    .map(own -> new Page.Item(
                                                            "", own.text(), List.of(), new Page.Cell("", ""))),
                                            Stream.of(new Page.Item(
                                                    "",
                                                    "",
                                                    List.of(),
                                                    new Page.Cell("These references as BibTeX", BIBLIOGRAPHY))))
                                    .toList()))));
        }
        sections.add(new Page.Section(
                "Settings",
                List.of(new Page.Listing("The settings in full", findings.plan().studyText()))));
        return sections;
    }
}
