package dev.rolandic.analysis.cleaning;

import static dev.rolandic.lake.Columns.*;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rolandic.lake.Row;
import dev.rolandic.lake.Session;
import dev.rolandic.lake.Table;
import dev.rolandic.report.Page;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The rule for outliers, on sessions of 100 epochs each. */
class QualityPageTest {
    private final List<Row> quality = new ArrayList<>();
    private final List<Row> subjects = new ArrayList<>();

    private Row add(String site, int lost) {
        Session session = new Session("S" + (subjects.size() + 1), Session.ONLY);
        subjects.add(session.row(Table.SUBJECTS).with(SITE, site).with(STATUS, "included"));
        Row row = session.row(Table.QUALITY)
                .with(CHANNELS, 64)
                .with(BAD_CHANNELS, 0)
                .with(DURATION_S, 600.0)
                .with(TRIALS, 100)
                .with(LOST_TRIALS, lost);
        quality.add(row);
        return row;
    }

    private QualityPage losing(int... lost) {
        for (int own : lost) {
            add("Oslo", own);
        }
        return new QualityPage(quality, subjects);
    }

    private static List<Page.Figure> figures(QualityPage page) {
        return page.section().parts().stream()
                .filter(Page.Figure.class::isInstance)
                .map(Page.Figure.class::cast)
                .toList();
    }

    @Test
    void withoutSpreadASmallLossIsNoOutlierAndALargeOneIs() {
        assertThat(losing(0, 0, 0, 0, 0, 10, 11).sentence())
                .isEqualTo("S7 (dropped epochs) is an outlier in data quality.");
    }

    /** The median is 30 and the median absolute deviation 5, so the limit is 30 + 3.5 · 1.4826 · 5 = 55.9. */
    @Test
    void theLimitIsTheModifiedZScoreAndOnlyOnThePoorSide() {
        assertThat(losing(0, 25, 25, 30, 30, 30, 35, 55, 56).sentence()).startsWith("S9 (dropped epochs) is");
    }

    @Test
    void fourSessionsAreTooFew() {
        QualityPage page = losing(0, 0, 0, 90);
        assertThat(page.sentence()).isEmpty();
        assertThat(page.section().toString()).contains("too few sessions");
    }

    @Test
    void figuresThatAllShareAreASentenceAndEmptyOnesAreLeftOut() {
        QualityPage page = losing(1, 2, 3, 4, 5);
        assertThat(figures(page)).extracting(Page.Figure::title).containsExactly("Dropped epochs");
        assertThat(page.section().toString())
                .contains("bad channels (0%), recorded time (600 s), epochs (100) and channels (64).")
                .doesNotContain("learnt limit");
    }

    @Test
    void aSiteWithAnotherCapIsNoOutlierButAShortRecordingIs() {
        for (int i = 0; i < 5; i++) {
            add("Lima", 0).with(CHANNELS, 32).with(DURATION_S, i == 0 ? 300.0 : 600.0);
        }
        assertThat(losing(new int[9]).sentence()).startsWith("S1 (recorded time) is");
    }

    @Test
    void theAbsenceOfANotchIsNoLineNoise() {
        for (double db : new double[] {-30, -30, -30, -30, -30, 1, 12}) {
            add("Oslo", 0).with(LINE_AFTER_DB, db);
        }
        assertThat(losing().sentence()).startsWith("S7 (line noise after) is");
    }

    @Test
    void tenThousandSessionsAreThinnedAndKeepTheirOutlier() {
        int[] lost = new Random(1).ints(10_000, 0, 10).toArray();
        lost[4320] = 60;
        lost[4321] = 70;
        Page.Figure strip = figures(losing(lost)).get(0);
        assertThat(strip.panels())
                .contains("subject-S4321.html", "subject-S4322.html")
                .hasSizeLessThan(50_000);
        assertThat(strip.caption()).contains("one in 9");
    }
}
