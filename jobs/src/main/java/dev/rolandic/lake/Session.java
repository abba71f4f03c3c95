package dev.rolandic.lake;

import static dev.rolandic.lake.Columns.*;

import java.io.Serializable;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One placement of the cap on one person, with all its runs: the unit of cleaning, ICA, reuse and parallel work. */
public record Session(String subject, String name) implements Comparable<Session>, Serializable {
    /** The name of the session in a study that has only one. */
    public static final String ONLY = "1";

    private static final Pattern UNSAFE = Pattern.compile("[\\x00-\\x7F&&[^A-Za-z0-9_.-]]|\\.$");
    private static final Pattern ESCAPE = Pattern.compile("%([0-7][0-9A-F])");

    /** The session that a row of a group table is about. */
    public static Session of(Row row) {
        return new Session(row.text(SUBJECT), row.text(SESSION));
    }

    /** A row of a group table about this session. */
    public Row row(Table table) {
        return table.row().with(SUBJECT, subject).with(SESSION, name);
    }

    public String label() {
        return name.equals(ONLY) ? subject : subject + " (session " + name + ")";
    }

    /** Part of a file name, different for every session. */
    public String slug() {
        return escape(subject) + (name.equals(ONLY) ? "" : "@" + escape(name));
    }

    /** Hive's escaping, which Spark, Arrow and DuckDB all undo. They differ on escaped non-ASCII, so that stays. */
    static String escape(String id) {
        return UNSAFE.matcher(id)
                .replaceAll(match -> "%"
                        + HexFormat.of().withUpperCase().toHexDigits((byte)
                                match.group().charAt(0)));
    }

    static String unescape(String escaped) {
        return ESCAPE.matcher(escaped)
                .replaceAll(
                        match -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(match.group(1), 16))));
    }

    @Override
    public int compareTo(Session other) {
        return Comparator.comparing(Session::subject)
                .thenComparing(Session::name)
                .compare(this, other);
    }
}
