package dev.rolandic.pipeline;

import dev.rolandic.report.Page;
import java.io.Serializable;
import java.util.List;

/** Part of a session's page, built on an executor. It is a record, and the page is redone when its components change. */
public interface SessionSection extends Serializable {
    /** None if the session lacks the tables. */
    List<Page.Section> build(SessionData data);
}
