package dev.rolandic.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import dev.rolandic.SharedData;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;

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
        page.navigate(output.resolve("report/index.html").toUri().toString());
        assertDrawn();
        return page;
    }

    public void assertDrawn() {
        page.waitForSelector("body[data-drawn]");
        assertThat(page.locator("figure:has(svg path)").count())
                .isEqualTo(page.locator("figure").count())
                .isPositive();
        assertThat(page.locator("script").count())
                .isEqualTo(page.locator("head script[src^='assets/']").count());
    }

    @Override
    public void close() {
        playwright.close();
        assertThat(complaints).isEmpty();
    }
}
