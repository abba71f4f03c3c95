package dev.rolandic.analysis.classify;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rolandic.Text;
import dev.rolandic.analysis.classify.ClassifySettings.Model;
import dev.rolandic.lake.Attachment;
import dev.rolandic.lake.Lake;
import dev.rolandic.lake.Table;
import dev.rolandic.storage.Location;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The final models as folders that PipelineModel.load opens. MLlib's own writer takes seconds of Spark jobs for each,
 * cannot heed the lease, and writes first the file that makes a folder look like a model.
 */
final class SavedPipelines {
    private static final String METADATA = "metadata/part-00000";

    private final Lake lake;
    private final Location root;

    /** Removes those of an earlier run. */
    SavedPipelines(Lake lake) {
        this.lake = lake;
        root = new Attachment(lake, Table.CLASSIFIER_MODELS).start("spark-models");
    }

    /** Names that Spark SQL takes without quotes, and tells apart although it ignores case. */
    static List<String> columns(List<String> features) {
        Set<String> taken = new HashSet<>();
        List<String> columns = new ArrayList<>();
        for (String feature : features) {
            String column = feature.replaceAll("[^A-Za-z0-9]", "_");
            while (!taken.add(column.toLowerCase(Locale.ROOT))) {
                column += "_";
            }
            columns.add(column);
        }
        return columns;
    }

    /** Given the names of all features. The pipeline's metadata is written last and removed first, so half never loads. */
    void write(String set, Model model, Fitted fitted, List<String> names) {
        Optional<SavedStage> classifier = SavedStage.classifier(model, fitted);
        if (classifier.isEmpty()) {
            return;
        }
        List<SavedStage> stages = new ArrayList<>(SavedStage.scaling(
                columns(Arrays.stream(fitted.scaling().columns())
                        .mapToObj(names::get)
                        .toList()),
                fitted.scaling()));
        stages.add(classifier.get());
        Location folder = root.resolve(set + "/" + Text.label(model));
        for (int s = 0; s < stages.size(); s++) {
            SavedStage stage = stages.get(s);
            Location own = folder.resolve("stages/" + s + "_" + stage.uid());
            stage.tables().forEach((name, content) -> lake.write(own.resolve(name + "/part-00000.parquet"), content));
            lake.write(own.resolve(METADATA), stage.metadata().getBytes(UTF_8));
        }
        SavedStage pipeline = SavedStage.of(
                "PipelineModel",
                Map.of("stageUids", stages.stream().map(SavedStage::uid).toList()));
        lake.write(folder.resolve(METADATA), pipeline.metadata().getBytes(UTF_8));
    }
}
