import dev.rolandic.stats.Adjacency;
import dev.rolandic.stats.MapTest;
import dev.rolandic.stats.PermutationTest;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Tests the mean of float32 maps of people × channels × frequencies × times by TFCE, and prints a line of JSON. */
final class TfceBenchmark {
    private static final int CORES = 2;

    private TfceBenchmark() {}

    /** The arguments are the folder of the values and neighbours, and the numbers of frequencies, times and permutations. */
    public static void main(String[] arguments) throws IOException {
        int frequencies = Integer.parseInt(arguments[1]);
        int times = Integer.parseInt(arguments[2]);
        int[][] neighbours = Files.readAllLines(Path.of(arguments[0], "neighbours")).stream()
                .map(line -> Arrays.stream(line.split(" ")).mapToInt(Integer::parseInt).toArray())
                .toArray(int[][]::new);
        FloatBuffer file = ByteBuffer.wrap(Files.readAllBytes(Path.of(arguments[0], "values")))
                .order(ByteOrder.LITTLE_ENDIAN)
                .asFloatBuffer();
        int points = neighbours.length * frequencies * times;
        float[][] values = new float[file.remaining() / points][points];
        Arrays.stream(values).forEach(file::get);

        MapTest test = MapTest.tfce(
                PermutationTest.ofMean(values.length, Integer.parseInt(arguments[3]), 0),
                values,
                Adjacency.of(neighbours, frequencies, times));
        MapTest.Outcome outcome = test.outcome(IntStream.range(0, CORES)
                .parallel()
                .mapToObj(part -> test.maxima(part, CORES))
                .flatMapToDouble(Arrays::stream)
                .toArray());
        System.out.println(
                "{\"score\": " + Arrays.toString(outcome.score()) + ", \"p\": " + Arrays.toString(outcome.p()) + "}");
    }
}
