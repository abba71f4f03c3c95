package dev.rolandic;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;

/** A page under docs/ that is made from a source file. -Drolandic.write-docs=true rewrites it. */
public final class GeneratedPage {
    private GeneratedPage() {}

    public static void assertCurrent(String name, String content) throws IOException {
        Path page = SharedData.PROJECT.resolve("docs").resolve(name);
        if (Boolean.getBoolean("rolandic.write-docs")) {
            Files.writeString(page, content);
        }
        assertThat(page)
                .as("Run the tests with -Drolandic.write-docs=true to renew it")
                .content(UTF_8)
                .isEqualTo(content);
    }

    /** A row of a Markdown table. */
    public static String row(String... cells) {
        return Arrays.stream(cells)
                .map(cell -> cell.replace("|", "\\|"))
                .collect(Collectors.joining(" | ", "| ", " |\n"));
    }
}
