package dev.rolandic.analysis.signals;

import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.SessionData;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

/** An entry of the signals section: how some signals are made from a session's tables. Each kind is a record. */
public interface SignalRule extends Serializable {
    List<Table> reads();

    /** The names that the study file gives its signals, if it gives any. */
    List<String> names();

    /** The channels that the study file names in it. */
    List<String> channels();

    /** Those of its signals that the session has. */
    Stream<Signal> in(SessionData data);

    /** What the session lacks, as warnings. It reads only small tables. */
    Stream<String> gaps(SessionData data);

    /** A phrase for the methods text. */
    String describe();
}
