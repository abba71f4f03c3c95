package dev.rolandic.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rolandic.Text;
import dev.rolandic.lake.Lake;
import dev.rolandic.lake.Session;
import dev.rolandic.report.Contents;
import dev.rolandic.report.Page;
import dev.rolandic.storage.Fingerprint;
import java.io.Serializable;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** One session's page: its status, and each analysis's part. */
public record SessionPage(String studyName, Outcome outcome, List<SessionSection> parts) implements Serializable {

    static final String PREFIX = "subject-";

    static List<SessionPage> all(Findings findings) {
        List<Function<Session, List<SessionSection>>> authors = findings.plan().analyses().stream()
                .map(analysis -> analysis.sessionPages(findings))
                .toList();
        return findings.outcomes().stream()
                .map(outcome -> new SessionPage(
                        findings.study().name(),
                        outcome,
                        authors.stream()
                                .flatMap(author -> author.apply(outcome.session()).stream())
                                .toList()))
                .toList();
    }

    private static String fileName(Session session) {
        return PREFIX + session.slug() + ".html";
    }

    public static Page.Cell link(Session session) {
        return new Page.Cell(session.label(), URLEncoder.encode(fileName(session), UTF_8));
    }

    String fileName() {
        return fileName(outcome.session());
    }

    String fingerprint() {
        return Fingerprint.of(List.of(
                studyName,
                outcome.status(),
                outcome.reason(),
                outcome.current(),
                outcome.warnings(),
                Canonical.text(parts)));
    }

    Page build(Lake lake) {
        SessionData data = new SessionData(lake, outcome.session())
                .readingOnly(outcome.current().keySet());
        List<Page.Part> status = new ArrayList<>();
        status.add(
                outcome.status() == Outcome.Status.INCLUDED
                        ? new Page.Paragraph("Included in the group results.")
                        : new Page.Caution("Not included (" + Text.label(outcome.status())
                                + (outcome.step().isEmpty() ? "" : " in " + outcome.step()) + "): "
                                + outcome.reason()));
        outcome.warnings().forEach(warning -> status.add(new Page.Caution(warning + ".")));
        List<Page.Section> sections = new ArrayList<>(List.of(new Page.Section("Status", status)));
        parts.forEach(part -> sections.addAll(part.build(data)));
        return new Page(
                outcome.session().label(),
                studyName,
                Stream.of(Contents.OVERVIEW, Contents.PARTICIPANTS, Contents.QUALITY, Contents.METHODS)
                        .map(Contents::link)
                        .toList(),
                sections);
    }
}
