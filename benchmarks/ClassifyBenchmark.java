import dev.rolandic.analysis.classify.ClassifySettings;
import dev.rolandic.analysis.classify.CrossValidation;
import dev.rolandic.analysis.classify.LabelledRows;
import dev.rolandic.settings.OptionalSetting;
import dev.rolandic.engine.Engine;
import dev.rolandic.analysis.classify.Trainer;
import dev.rolandic.Text;
import dev.rolandic.classify.Example;
import dev.rolandic.classify.Scores;
import dev.rolandic.analysis.classify.ClassifySettings.Model;
import dev.rolandic.analysis.classify.ClassifySettings.Validation;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.core.config.Configurator;

/** Holds out each subject of a float32 table of subject, label and features, and prints a line of JSON per model. */
final class ClassifyBenchmark {
    private ClassifyBenchmark() {}

    /** The arguments are the file, its features, and the forest's trees. */
    public static void main(String[] arguments) throws IOException {
        FloatBuffer table =
                ByteBuffer.wrap(Files.readAllBytes(Path.of(arguments[0]))).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer();
        List<Example> rows = new ArrayList<>();
        while (table.hasRemaining()) {
            int subject = (int) table.get();
            boolean positive = table.get() > 0;
            float[] values = new float[Integer.parseInt(arguments[1])];
            table.get(values);
            rows.add(new Example("s" + subject, "1", "", subject, rows.size(), positive, values));
        }
        try (Engine engine = new Engine(2, false, new PrintWriter(System.err), false)) {
            engine.sql();
            Configurator.setRootLevel(Level.ERROR);
            for (Model model : List.of(Model.LOGISTIC, Model.KNN, Model.SVM, Model.FOREST)) {
                int trees = Integer.parseInt(arguments[2]);
                ClassifySettings settings = new ClassifySettings(
                        List.of(), List.of(model), List.of(), List.of(), false, 10, 5, 0,
                        new OptionalSetting.Given<>(Integer.MAX_VALUE), false, new OptionalSetting.Given<>(0), 5, 1,
                        trees, 12, 12_000, 256, false, true, new ClassifySettings.Boosting(50, 3));
                long start = System.nanoTime();
                Scores scores = new Scores(new CrossValidation(new Trainer(engine, settings))
                        .run(List.of(LabelledRows.of(rows)), Validation.SUBJECTS, false, 1).stream()
                        .flatMap(fold -> fold.predictions().get(0).stream())
                        .toList());
                System.out.println("{\"model\": \"" + Text.label(model) + "\", \"seconds\": "
                        + (System.nanoTime() - start) / 1e9 + ", \"auc\": " + scores.auc() + "}");
            }
        }
    }
}
