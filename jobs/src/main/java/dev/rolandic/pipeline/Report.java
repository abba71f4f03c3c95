package dev.rolandic.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.rolandic.engine.Engine;
import dev.rolandic.lake.Lake;
import dev.rolandic.report.Contents;
import dev.rolandic.storage.Fingerprint;
import dev.rolandic.storage.Location;
import dev.rolandic.storage.Resources;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes the report's pages and keeps a list of them, so that only changed pages are redone and only ours removed. */
public final class Report {
    public static final String STEP = "report";

    /** Raised whenever the same results would give other pages. */
    private static final int VERSION = 4;

    private static final String INDEX = Contents.fileName(Contents.OVERVIEW);
    private static final int PAGES_PER_TASK = 4;
    private static final Map<String, String> ASSETS = Stream.of(
                    "report.js",
                    "drawing.js",
                    "panels.js",
                    "effects.js",
                    "probe.js",
                    "quality.js",
                    "anatomy.js",
                    "volume.js",
                    "tables.js",
                    "review.js",
                    "report.css",
                    "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.min.js")
            .collect(Collectors.toMap(
                    resource -> "assets/" + resource.substring(resource.lastIndexOf('/') + 1), resource -> resource));

    private final Findings findings;
    private final Lake lake;
    private final String release;
    private final String fingerprint;
    private final Map<String, String> scripts = new TreeMap<>();

    /** The fingerprint of each file that we wrote; empty for one that is being written. */
    private final Map<String, String> written = new TreeMap<>();

    /** A report of results that have this fingerprint as a whole, written by this release of Rolandic. */
    public Report(Findings findings, String results, String release) {
        this.release = release;
        this.findings = findings;
        lake = findings.lake();
        findings.plan().analyses().forEach(analysis -> scripts.putAll(analysis.reportScripts(findings.study())));
        fingerprint = Fingerprint.of(List.of(
                VERSION,
                release,
                results,
                scripts,
                findings.plan().studyText().lines().sorted().toList(),
                new TreeSet<>(findings.warnings())));
        try {
            if (list().exists()) {
                written.putAll(
                        new ObjectMapper().readValue(list().bytes(), new TypeReference<Map<String, String>>() {}));
            }
        } catch (IOException damaged) {
            // Without the list, every page is written again.
        }
        written.keySet()
                .removeIf(name -> !ASSETS.containsKey(name)
                        && !name.matches("[^/]+\\.html")
                        && !name.equals(StudyPages.BIBLIOGRAPHY));
    }

    public static Location firstPage(Lake lake) {
        return file(lake, INDEX);
    }

    private static Location file(Lake lake, String name) {
        return lake.root().resolve("report/" + name);
    }

    private Location list() {
        return lake.internal("report.json");
    }

    private boolean isCurrent(String name, String wanted) {
        return wanted.equals(written.get(name)) && file(lake, name).exists();
    }

    /** Takes the study's pages away if they show other results than the lake is about to hold. */
    public void withdrawIfOutdated() {
        if (written.containsKey(INDEX) && !isCurrent(INDEX, fingerprint)) {
            written.keySet().stream()
                    .filter(name -> !ASSETS.containsKey(name) && !name.startsWith(SessionPage.PREFIX))
                    .forEach(name -> lake.delete(file(lake, name)));
        }
    }

    public StepTiming write(Engine engine) {
        if (isCurrent(INDEX, fingerprint)
                && written.keySet().stream().allMatch(name -> file(lake, name).exists())) {
            return StepTiming.reused(STEP);
        }
        long start = System.nanoTime();
        List<SessionPage> pages = SessionPage.all(findings);
        Map<String, byte[]> ofStudy = StudyPages.of(findings, release);
        Map<String, String> wanted = new TreeMap<>();
        ofStudy.keySet().forEach(name -> wanted.put(name, fingerprint));
        ASSETS.keySet().forEach(name -> wanted.put(name, ""));
        pages.forEach(page -> wanted.put(page.fileName(), Fingerprint.of(List.of(VERSION, page.fingerprint()))));
        List<SessionPage> changed = pages.stream()
                .filter(page -> !isCurrent(page.fileName(), requireNonNull(wanted.get(page.fileName()))))
                .toList();
        changed.forEach(page -> written.put(page.fileName(), ""));
        ofStudy.keySet().forEach(name -> written.put(name, ""));
        save(written);

        ASSETS.forEach((name, resource) -> lake.update(
                file(lake, name),
                scripts.containsKey(name)
                        ? scripts.get(name).getBytes(UTF_8)
                        : Resources.bytes(resource.startsWith("/") ? resource : "report/" + resource)));
        Lake shared = lake;
        if (!changed.isEmpty()) {
            engine.dataset(changed, PAGES_PER_TASK)
                    .foreach(page -> shared.write(
                            file(shared, page.fileName()), page.build(shared).html()));
        }
        written.keySet().stream()
                .filter(name -> !wanted.containsKey(name))
                .forEach(name -> lake.delete(file(lake, name)));
        ofStudy.forEach((name, content) -> lake.write(file(lake, name), content));
        save(wanted);
        return StepTiming.since(STEP, start);
    }

    private void save(Map<String, String> files) {
        lake.write(list(), new ObjectMapper().valueToTree(files).toString().getBytes(UTF_8));
    }
}
