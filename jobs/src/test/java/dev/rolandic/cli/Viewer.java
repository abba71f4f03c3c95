package dev.rolandic.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import dev.rolandic.SharedData;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Reports in an offline browser, which must have nothing to complain of by the time it is closed. */
public final class Viewer implements AutoCloseable {
    public final Page page;
    private final Playwright playwright;
    private final List<String> complaints = new ArrayList<>();

    public Viewer() {
        Optional<Path> chromium = Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                .map(place -> Path.of(place, "chromium"))
                .filter(Files::isExecutable)
                .findFirst();
        SharedData.require(chromium.isPresent(), "chromium is not on the PATH");
        playwright = Playwright.create(
                new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
        page = playwright
                .chromium()
                .launch(new BrowserType.LaunchOptions()
                        .setExecutablePath(chromium.orElseThrow())
                        .setArgs(List.of("--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND")))
                .newPage();
        page.onConsoleMessage(message -> complaints.add(message.text()));
        page.onPageError(complaints::add);
        page.onRequestFailed(request -> complaints.add(request.url()));
        page.onRequest(request -> Optional.of(request.url())
                .filter(url -> !url.matches("(file|data):.*"))
                .ifPresent(complaints::add));
    }

    /** Opens a study's first page. */
    public Page open(Path output) {
        return open(output, "index");
    }

    /** Opens a page that has figures. */
    public Page open(Path output, String name) {
        page.navigate(output.resolve("report/" + name + ".html").toUri().toString());
        assertDrawn();
        return page;
    }

    /** Visits every page that can be reached from the first, and gives each one's text by its file's name. */
    public Map<String, String> followEveryLink(Path output) {
        Map<String, String> texts = new TreeMap<>();
        Deque<Path> waiting = new ArrayDeque<>(List.of(output.resolve("report/index.html")));
        while (!waiting.isEmpty()) {
            Path file = waiting.remove();
            assertThat(file).isRegularFile().hasParent(output.resolve("report"));
            String name = file.getFileName().toString();
            if (name.endsWith(".html") && !texts.containsKey(name)) {
                page.navigate(file.toUri().toString());
                assertWhole();
                assertThat(page.locator("main :is(img, i, u, s, [onclick], [onerror])")
                                .count())
                        .as("a user's markup in " + name)
                        .isZero();
                texts.put(name, page.textContent("body"));
                for (Object link : (List<?>) page.evaluate(
                        "[...document.querySelectorAll('a')].map(a => a.href.baseVal ?? a.getAttribute('href'))")) {
                    if (link.toString().startsWith("#")) {
                        assertThat(page.locator(link.toString()).count()).isOne();
                    } else {
                        waiting.add(Path.of(file.toUri().resolve(link.toString())));
                    }
                }
            }
        }
        return texts;
    }

    public void assertDrawn() {
        assertWhole();
        assertThat(page.locator("figure").count()).isPositive();
    }

    private void assertWhole() {
        page.waitForSelector("body[data-drawn]");
        assertThat(page.locator("figure:has(svg path)").count())
                .isEqualTo(page.locator("figure").count());
        assertThat(page.locator("script").count())
                .isEqualTo(page.locator("head script[src^='assets/']").count());
    }

    @Override
    public void close() {
        playwright.close();
        assertThat(complaints).isEmpty();
    }
}
