package dev.rolandic.analysis;

import dev.rolandic.analysis.behaviour.BehaviourAnalysis;
import dev.rolandic.analysis.classify.ClassifyAnalysis;
import dev.rolandic.analysis.cleaning.CleaningAnalysis;
import dev.rolandic.analysis.combat.CombatAnalysis;
import dev.rolandic.analysis.components.ComponentAnalysis;
import dev.rolandic.analysis.dipoles.DipoleAnalysis;
import dev.rolandic.analysis.ecog.EcogAnalysis;
import dev.rolandic.analysis.erp.ErpAnalysis;
import dev.rolandic.analysis.figures.FiguresAnalysis;
import dev.rolandic.analysis.fnirs.NirsAnalysis;
import dev.rolandic.analysis.ica.IcaAnalysis;
import dev.rolandic.analysis.measures.MeasuresAnalysis;
import dev.rolandic.analysis.mu.MuAnalysis;
import dev.rolandic.analysis.questions.QuestionsAnalysis;
import dev.rolandic.analysis.signals.SignalsAnalysis;
import dev.rolandic.analysis.sloreta.SloretaAnalysis;
import dev.rolandic.analysis.spectral.SpectralAnalysis;
import dev.rolandic.cohort.Study;
import dev.rolandic.pipeline.Analysis;
import dev.rolandic.storage.Location;
import java.util.List;

/** The one list of analyses. Each may use only those before it, and their steps run in this order. */
public final class Analyses {
    public static final List<Analysis> ALL = List.of(
            new CleaningAnalysis(),
            new IcaAnalysis(),
            new DipoleAnalysis(),
            new FiguresAnalysis(),
            new SpectralAnalysis(),
            new ComponentAnalysis(),
            new MuAnalysis(),
            new BehaviourAnalysis(),
            new SloretaAnalysis(),
            new ErpAnalysis(),
            new EcogAnalysis(),
            new SignalsAnalysis(),
            new NirsAnalysis(),
            new MeasuresAnalysis(),
            new CombatAnalysis(),
            new ClassifyAnalysis(),
            new QuestionsAnalysis());

    private Analyses() {}

    /** Reads a study file that may hold the sections of any of them. */
    public static Study readStudy(Location file, Study.Overrides overrides) {
        return Study.read(file, overrides, ALL);
    }
}
