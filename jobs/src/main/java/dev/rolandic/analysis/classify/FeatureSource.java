package dev.rolandic.analysis.classify;

import dev.rolandic.classify.Example;
import java.io.Serializable;
import java.util.List;

/** Where a task gets the rows of one feature set. */
interface FeatureSource extends Serializable {
    int rows();

    int features();

    /** The rows at these rising indices, with their values. */
    List<Example> read(int[] indices);

    /** Rows that travel with each task: a small table, or one row per person. */
    record Held(List<Example> examples) implements FeatureSource {
        @Override
        public int rows() {
            return examples.size();
        }

        @Override
        public int features() {
            return examples.isEmpty() ? 0 : examples.get(0).values().length;
        }

        @Override
        public List<Example> read(int[] indices) {
            return Trainer.pick(examples, indices);
        }
    }
}
