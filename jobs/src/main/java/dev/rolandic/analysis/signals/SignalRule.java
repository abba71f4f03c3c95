package dev.rolandic.analysis.signals;

import dev.rolandic.cohort.Cohort;
import dev.rolandic.cohort.Participant;
import dev.rolandic.cohort.Study;
import dev.rolandic.engine.Engine;
import dev.rolandic.lake.Lake;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Bandwidth;
import dev.rolandic.pipeline.SessionData;
import dev.rolandic.pipeline.SessionStep;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** An entry of the signals section: how some signals are made from a session's tables. Each kind is a record. */
public interface SignalRule extends Serializable {
    List<Table> reads();

    /** The names that the study file gives its signals, if it gives any. */
    List<String> names();

    /** The channels that the study file names in it. */
    default List<String> channels() {
        return List.of();
    }

    /** Whether its signals' sign means the same in everyone. */
    default boolean isSigned() {
        return false;
    }

    /** The numbers of the k-means clusters that it stands for, by name. */
    default Map<String, Integer> clusters() {
        return Map.of();
    }

    /** Sections of other analyses that only hold settings for it. */
    default List<String> borrowedSections() {
        return List.of();
    }

    /** What is wrong with it in this study, and what to do. */
    default Optional<String> fault(Study study) {
        return Optional.empty();
    }

    /** The highest frequency that it needs. */
    default Optional<Bandwidth> bandwidth() {
        return Optional.empty();
    }

    /** As it is for one session. */
    default SignalRule of(Cohort cohort, Participant person) {
        return this;
    }

    /** As in {@link SessionStep#prepare}. */
    default void prepare(Engine engine, Lake lake) {}

    /** Those of its signals that the session has. */
    Stream<Signal> in(SessionData data);

    /** What the session lacks, as warnings. It reads only small tables. */
    Stream<String> gaps(SessionData data);

    /** A phrase for the methods text. */
    String describe();
}
