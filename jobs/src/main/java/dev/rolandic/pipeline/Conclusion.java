package dev.rolandic.pipeline;

import java.util.List;

/**
 * One finding in plain words, for the report's first page and the end of a run.
 *
 * @param question its name in the study file; empty for any other
 * @param cautions what a reader must know before quoting it
 * @param page the title of the page that has the details
 */
public record Conclusion(Standing standing, String question, String sentence, List<String> cautions, String page) {
    /** In the order in which findings are listed. */
    public enum Standing {
        PLANNED("Your questions"),
        DESCRIPTIVE("The analyses"),
        EXPLORATORY("Default tests, which are exploratory");

        public final String heading;

        Standing(String heading) {
            this.heading = heading;
        }
    }

    /** What an analysis gave that is no test of a question. */
    public static Conclusion of(String page, String sentence) {
        return new Conclusion(Standing.DESCRIPTIVE, "", sentence, List.of(), page);
    }
}
