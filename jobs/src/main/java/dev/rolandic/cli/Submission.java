package dev.rolandic.cli;

import dev.rolandic.analysis.Analyses;
import dev.rolandic.cohort.Study;
import dev.rolandic.storage.FileBundle;
import dev.rolandic.storage.Location;
import java.util.List;
import java.util.Map;

/**
 * What a driver on another host needs from the submitting one.
 *
 * @param files the study file, its includes and its side files, by their paths here
 */
record Submission(String study, String input, String output, String home, Map<String, byte[]> files) {
    /** What the driver printed and returned, which cluster mode does not pass back. */
    record Result(int code, String out, String err) {}

    static Submission of(Study study) {
        FileBundle bundle = FileBundle.around(study.file());
        return new Submission(
                study.file().path(), study.input().path(), study.output().path(), bundle.home(), bundle.files());
    }

    Study read(List<String> assignments) {
        return Analyses.readStudy(
                FileBundle.sealed(files, home).at(study), new Study.Overrides(input, output, assignments));
    }

    static Location resultOf(String bundle) {
        return Location.of(bundle + ".result");
    }
}
