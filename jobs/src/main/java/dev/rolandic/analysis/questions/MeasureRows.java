package dev.rolandic.analysis.questions;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.analysis.components.Selection;
import dev.rolandic.analysis.measures.MeasureKinds;
import dev.rolandic.cohort.People;
import dev.rolandic.lake.Field;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.statistics.Contrast;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** Gives the values and the tests of every analysis the names of the measures table. */
final class MeasureRows {
    static final List<Table> VALUES = List.of(Table.MEASURES, Table.MU_BAND_POWER, Table.BAND_MEANS, Table.BEHAVIOUR);
    static final List<Table> TESTS = List.of(
            Table.BAND_TESTS, Table.MEASURE_TESTS, Table.ERP_TESTS, Table.ERP_COMPONENT_TESTS, Table.BEHAVIOUR_TESTS);
    static final String BEHAVIOUR_SIGNAL = "behaviour";

    /** Ends the name of a cluster of components, which has one value for all of a person's sessions. */
    static final String CLUSTER_SUFFIX = " cluster";

    private MeasureRows() {}

    static Stream<Row> values(Row row) {
        Function<Row, Row> own = name -> name.from(row, SUBJECT, CONDITION).with(SESSION, "");
        return switch (row.table()) {
            case MU_BAND_POWER ->
                Stream.of(own.apply(ofCluster(row, "ersp", row.text(SIDE))).with(VALUE, row.number(TESTED_DB)));
            case BAND_MEANS ->
                Stream.of(own.apply(ofCluster(row, row.text(MEASURE), row.text(SOURCE)))
                        .with(VALUE, row.number(TESTED_CHANGE)));
            case BEHAVIOUR ->
                Stream.<Field.OfNumber>of(ACCURACY, RESPONSE_S)
                        .filter(row::has)
                        .map(column -> own.apply(ofBehaviour(column.name())).with(VALUE, row.number(column)));
            default -> Stream.of(row).filter(MeasureKinds::isTested);
        };
    }

    /** The signal, measure, band, window and unit of a default test. */
    static Row name(Row test) {
        return switch (test.table()) {
            case BAND_TESTS -> ofCluster(test, test.text(MEASURE), test.text(SOURCE));
            case BEHAVIOUR_TESTS -> ofBehaviour(test.text(MEASURE));
            case ERP_TESTS -> ofPeak(test, test.text(CHANNEL));
            case ERP_COMPONENT_TESTS ->
                ofPeak(
                        test,
                        (test.has(COMPONENT)
                                        ? "component " + test.integer(COMPONENT)
                                        : test.value(CLUSTER) + CLUSTER_SUFFIX)
                                + (test.text(DECOMPOSED).equals(People.EVERYONE)
                                        ? ""
                                        : " of " + test.text(DECOMPOSED)));
            default -> test;
        };
    }

    /** Names the tests with which a default one was corrected. */
    static String family(Row test) {
        String measure = name(test).text(MEASURE);
        return switch (test.table()) {
            case BAND_TESTS ->
                measure + " of "
                        + (isMu(test.text(SOURCE))
                                ? "both mu clusters"
                                : name(test).text(SIGNAL)) + ", "
                        + Contrast.of(test).question() + (test.has(GROUP) ? ", " + test.text(GROUP) : "");
            case BEHAVIOUR_TESTS -> BEHAVIOUR_SIGNAL;
            case ERP_TESTS -> measure + " of the peaks, " + test.text(CONTRAST);
            case ERP_COMPONENT_TESTS ->
                measure + " of the " + (test.has(COMPONENT) ? "components" : "clusters") + " of "
                        + test.text(DECOMPOSED) + ", " + test.text(CONTRAST);
            default -> measure + ", " + test.text(CONTRAST);
        };
    }

    private static boolean isMu(String source) {
        return Selection.SIDES.contains(source);
    }

    private static Row ofCluster(Row row, String measure, String source) {
        boolean power = measure.equals("ersp");
        return Table.MEASURES
                .row()
                .from(row, BAND, WINDOW)
                .with(SIGNAL, source + (isMu(source) ? " mu" : "") + CLUSTER_SUFFIX)
                .with(MEASURE, power ? "change" : measure + "-change")
                .with(UNIT, power ? "dB" : "1");
    }

    private static Row ofBehaviour(String column) {
        boolean time = column.equals(RESPONSE_S.name());
        return Table.MEASURES
                .row()
                .with(SIGNAL, BEHAVIOUR_SIGNAL)
                .with(MEASURE, time ? "response-time" : column)
                .with(UNIT, time ? "s" : "1");
    }

    private static Row ofPeak(Row test, String signal) {
        boolean density = test.text(MEASURE).equals("csd");
        return Table.MEASURES
                .row()
                .with(SIGNAL, signal)
                .with(MEASURE, density ? "csd" : "amplitude")
                .with(WINDOW, test.has(PEAK) ? test.text(PEAK) : null)
                .with(UNIT, density ? "µV/cm²" : "µV");
    }
}
