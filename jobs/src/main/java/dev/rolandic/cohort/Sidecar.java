package dev.rolandic.cohort;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.rolandic.Text;
import dev.rolandic.format.Bytes;
import dev.rolandic.format.Decoding;
import dev.rolandic.format.InputFile;
import dev.rolandic.recording.Header;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/** BIDS's JSON sidecars of one file, in which the most specific value of each key holds. */
record Sidecar(Map<String, JsonNode> values, Map<String, String> fileNames) {
    /** From the most general to the most specific. One that is not JSON is passed over with a warning. */
    static Sidecar read(List<InputFile> files, List<String> warnings) {
        Sidecar merged = new Sidecar(new HashMap<>(), new HashMap<>());
        for (InputFile file : files) {
            try {
                new ObjectMapper()
                        .readTree(Decoding.file(Bytes.whole(file)))
                        .properties()
                        .forEach(entry -> {
                            merged.values.put(entry.getKey(), entry.getValue());
                            merged.fileNames.put(entry.getKey(), file.name());
                        });
            } catch (IOException e) {
                warnings.add(file.name() + " is not valid JSON, and was ignored");
            }
        }
        return merged;
    }

    JsonNode get(String key) {
        return values.getOrDefault(key, MissingNode.getInstance());
    }

    /** Empty if it is absent or n/a. */
    String text(String key) {
        String text = get(key).asText().strip();
        return text.equalsIgnoreCase("n/a") ? "" : text;
    }

    OptionalDouble positive(String key) {
        return get(key).asDouble() > 0 ? OptionalDouble.of(get(key).asDouble()) : OptionalDouble.empty();
    }

    /** Holds the stated rate against the recording's own. */
    void checkRate(Header header, List<String> warnings) {
        positive("SamplingFrequency").stream()
                .filter(hz -> header.channels().stream()
                        .noneMatch(channel -> Math.abs(channel.samplingRateHz() / hz - 1) < 1e-3))
                .forEach(hz -> warnings.add(fileNames.get("SamplingFrequency") + " states " + Text.number(hz)
                        + " Hz, but the recording's own rate, which is used, is " + Text.number(header.samplingRateHz())
                        + " Hz"));
    }
}
