package dev.rolandic.analysis.components;

import dev.rolandic.lake.Session;
import java.io.Serializable;

/** A reviewer's verdict on one component of one decomposition. */
public record Decision(
        String subject, String session, int component, String decomposition, boolean accepted, String reason)
        implements Serializable {
    Session sessionId() {
        return new Session(subject, session);
    }
}
