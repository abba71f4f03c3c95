package dev.rolandic.format.brainvision;

import dev.rolandic.InputException;
import dev.rolandic.format.ByteSource;
import dev.rolandic.format.Bytes;
import dev.rolandic.format.Decoding;
import dev.rolandic.format.Limits;
import dev.rolandic.recording.Channel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** Samples written as text. One pass notes where every few hundredth stands, so that any stretch can be read later. */
final class TextSamples {
    private static final String ASCII = "ASCII Infos";
    private static final int STRIDE = 256;
    private static final int WORDS_JUDGED = 64;

    /** A comma after a number that cannot be its decimal comma. */
    private static final Pattern COLUMN_COMMA = Pattern.compile("(?i)\\d ?,( |[-+.]|nan|\\d+[.,])|\\.\\d+,|nan,");

    private final String path;
    private final ByteSource source;
    private final double[] gains;
    private final boolean decimalComma;
    private final long skipLines;
    private final int skipColumns;
    private final boolean commaColumns;

    TextSamples(Ini ini, String path, ByteSource source, double[] gains) {
        this.path = path;
        this.source = source;
        this.gains = gains;
        decimalComma = ini.choice(ASCII, "DecimalSymbol", ".").matches(",|COMMA");
        skipLines = ini.count(ASCII, "SkipLines");
        skipColumns = Limits.require(ini.path(), "columns to skip", ini.count(ASCII, "SkipColumns"), Limits.CHANNELS);
        commaColumns = !decimalComma && hasCommaColumns();
    }

    /** Judged from the first line, since a header may be wrong about decimal commas, which must not split a sample. */
    private boolean hasCommaColumns() {
        Words words = start(false);
        List<String> first = new ArrayList<>();
        for (boolean more = words.toWord(true); more && first.size() < WORDS_JUDGED; more = words.toWord(false)) {
            first.add(words.next());
        }
        String line = String.join(" ", first);
        boolean onlyCommas =
                first.size() == 1 && line.contains(",") && line.split(",", -1).length == skipColumns + gains.length;
        return onlyCommas || COLUMN_COMMA.matcher(line).find();
    }

    private Words start(boolean commas) {
        Words words = new Words(source, 0, commas);
        for (long line = 0; line < skipLines && !words.atEnd(); line++) {
            words.skipLine();
        }
        return words;
    }

    /** One line per sample. */
    DataFile multiplexed(List<String> warnings) {
        int width = skipColumns + gains.length;
        List<Long> marks = new ArrayList<>();
        long count = 0;
        for (Words words = start(commaColumns); !words.atEnd(); ) {
            long position = words.position();
            long found = words.skipLine();
            if (found > 0 && found <= width && words.atEnd() && !words.endedLine()) {
                // Without its line end, even the last number may have lost digits.
                warnings.add("the data file's last line is unfinished, and was left out");
            } else if (found == width) {
                if (count++ % STRIDE == 0) {
                    marks.add(position);
                }
            } else if (found > 0) {
                throw Bytes.damaged(path, "sample " + (count + 1) + " has " + found + " columns, not " + width);
            }
        }
        return new DataFile(count, (channels, first, length) -> {
            float[][] values = new float[channels.length][length];
            Words words = new Words(source, marks.get((int) (first / STRIDE)), commaColumns);
            words.skip(first % STRIDE * width);
            String[] line = new String[width];
            for (int t = 0; t < length; t++) {
                Arrays.setAll(line, column -> words.next());
                for (int i = 0; i < channels.length; i++) {
                    values[i][t] = value(line[skipColumns + channels[i]], channels[i]);
                }
            }
            return values;
        });
    }

    /** One line per channel, which may start with its name. */
    DataFile vectorized(List<Channel> channels) {
        List<List<Long>> marks = new ArrayList<>();
        long count = -1;
        Words words = start(commaColumns);
        for (Channel channel : channels) {
            for (int column = 0; column < skipColumns; column++) {
                String word = words.next();
                // A name with spaces in it is still one column.
                if (channel.name().startsWith(word + " ")) {
                    words.skip(channel.name().split("\\s+", -1).length - 1);
                }
            }
            List<Long> own = new ArrayList<>();
            long found = 0;
            for (boolean more = words.toWord(true); more; more = words.toWord(false)) {
                if (found++ % STRIDE == 0) {
                    own.add(words.position());
                }
                words.next();
            }
            if (count >= 0 && found != count) {
                throw Bytes.damaged(
                        path, "channel " + channel.name() + " has " + found + " samples, and those before it " + count);
            }
            count = found;
            marks.add(own);
        }
        return new DataFile(
                count,
                (picked, first, length) -> Arrays.stream(picked)
                        .mapToObj(c -> {
                            Words line = new Words(source, marks.get(c).get((int) (first / STRIDE)), commaColumns);
                            line.skip(first % STRIDE);
                            float[] values = new float[length];
                            for (int t = 0; t < length; t++) {
                                values[t] = value(line.next(), c);
                            }
                            return values;
                        })
                        .toArray(float[][]::new));
    }

    private float value(String word, int channel) {
        if (word.equalsIgnoreCase("NaN")) {
            return Float.NaN;
        }
        if (word.contains(decimalComma ? "." : ",")) {
            throw InputException.inFile(
                    path,
                    "the sample \"" + word + "\" does not use the header's DecimalSymbol",
                    "Correct that line of the header");
        }
        return (float) (gains[channel]
                * Decoding.number(word.replace(',', '.'))
                        .orElseThrow(() -> Bytes.damaged(path, "a sample is \"" + word + "\"")));
    }
}
