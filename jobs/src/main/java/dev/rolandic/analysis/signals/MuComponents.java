package dev.rolandic.analysis.signals;

import dev.rolandic.analysis.components.Selection;
import dev.rolandic.cohort.Cohort;
import dev.rolandic.cohort.Participant;
import dev.rolandic.lake.Session;
import dev.rolandic.pipeline.SessionData;

/** The mu components of one side, by the criteria and the reviewer's decisions of the mu section. */
record MuComponents(String name, String side, Selection selection, Session session) implements ComponentRule {
    @Override
    public SignalRule of(Cohort cohort, Participant person) {
        return new MuComponents(name, side, Selection.of(cohort, person.id()), person.id());
    }

    @Override
    public int[] members(SessionData data) {
        return selection.members(session, data).getOrDefault(side, new int[0]);
    }

    @Override
    public String describe() {
        return "the " + side + " mu components (“" + name + "”)";
    }
}
