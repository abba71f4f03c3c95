package dev.rolandic.analysis.dipoles;

import dev.rolandic.Text;
import dev.rolandic.analysis.cleaning.Cleaning;
import dev.rolandic.cohort.Study;
import dev.rolandic.head.Anatomy;
import dev.rolandic.head.Atlas;
import dev.rolandic.settings.SideFile;
import java.util.List;

/** The methods paragraph's sentences on sources. */
final class DipoleMethods {
    private DipoleMethods() {}

    static String dipoles(Study study) {
        SourceSettings head = SourceSettings.of(study);
        SideFile atlas = head.atlas();
        return "One dipole was fitted to each component's map in "
                + head.anatomy()
                        .map(anatomy -> bem(anatomy, head.conductivities()))
                        .orElse("a four-shell spherical head, which was registered affinely to MNI space.")
                + " Electrodes stood at "
                + switch (Cleaning.of(study).positions()) {
                    case FILE -> "the positions of a layout file";
                    case STANDARD -> "constructed 10-05 positions (Oostenveld and Praamstra 2001)";
                    case AUTO ->
                        "the positions stored with a recording, or else at constructed 10-05 positions (Oostenveld and Praamstra 2001)";
                }
                + (head.surfaces().isEmpty()
                        ? "."
                        : ", carried through MNI space and projected radially onto the scalp.")
                + (atlas == null
                        ? ""
                        : " A dipole's Brodmann area was that of the nearest labelled voxel of "
                                + atlas.location().name() + " within " + Text.number(Atlas.REACH_MM) + " mm.")
                + " Talairach coordinates follow from MNI by the pooled icbm2tal transform (Lancaster et al. 2007).";
    }

    private static String bem(Anatomy anatomy, List<Double> conductivities) {
        return "a three-layer boundary element model shared by all subjects (linear collocation with the isolated-skull correction; Hämäläinen and Sarvas 1989; "
                + anatomy.innerSkull().vertices().size() + " vertices on the inner skull; brain, skull and scalp of "
                + Text.list(conductivities.stream().map(Text::number).toList()) + " S/m), at least "
                + Text.number(Anatomy.MARGIN_MM)
                + " mm inside the skull. The model was registered affinely to MNI space"
                + (anatomy.estimatedShiftMm() > 0
                        ? "; because its surfaces held no scanner position, it was also moved by "
                                + Text.fixed(anatomy.estimatedShiftMm(), 0)
                                + " mm to put the centroid of its inner skull on that of fsaverage."
                        : ".");
    }
}
