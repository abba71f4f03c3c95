package dev.rolandic.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rolandic.SharedData;
import dev.rolandic.kernel.Matrices;
import dev.rolandic.recording.Channel;
import dev.rolandic.recording.Event;
import dev.rolandic.recording.Header;
import dev.rolandic.recording.Recording;
import dev.rolandic.stats.Descriptive;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Public files of each format against values decoded by other tools. */
class ConformanceTest {
    @TestFactory
    Stream<DynamicTest> everyRecordingReadsAsExpected() {
        return SharedData.json("formats/expected.json")
                .propertyStream()
                .filter(entry -> !entry.getKey().startsWith("positions/"))
                .map(entry -> DynamicTest.dynamicTest(
                        entry.getKey(), () -> check("formats/" + entry.getKey(), entry.getValue())));
    }

    @TestFactory
    Stream<DynamicTest> textXdfAndFifReadAsExpected() {
        return SharedData.json("more-formats/expected.json")
                .propertyStream()
                .map(entry -> DynamicTest.dynamicTest(
                        entry.getKey(), () -> check("more-formats/" + entry.getKey(), entry.getValue())));
    }

    private static void check(String name, JsonNode expected) {
        try (Recording recording = SharedData.recording(name)) {
            Header header = recording.header();
            assertThat(header.samplingRateHz())
                    .isCloseTo(expected.get("sampling_rate_hz").asDouble(), withinPercentage(1e-4));
            assertThat(header.samples())
                    .isEqualTo(expected.get("samples").asLong()
                            * expected.path("epochs").asInt(1));
            assertThat(header.channels())
                    .extracting(Channel::name)
                    .isEqualTo(expected.get("channels")
                            .valueStream()
                            .map(JsonNode::asText)
                            .toList());
            if (expected.has("channel_rates_hz")) {
                assertThat(header.channels().stream()
                                .mapToDouble(Channel::samplingRateHz)
                                .toArray())
                        .containsExactly(SharedData.numbers(expected.get("channel_rates_hz")), within(1e-6));
            }
            if (expected.has("segments")) {
                assertThat(header.segments())
                        .zipSatisfy(expected.get("segments").valueStream().toList(), (segment, wanted) -> {
                            assertThat(segment.onsetSeconds())
                                    .isCloseTo(wanted.get("onset_s").asDouble(), within(1e-5));
                            assertThat(segment.samples())
                                    .isEqualTo(wanted.get("samples").asLong());
                        });
            }
            if (expected.has("epochs")) {
                assertThat(header.segments()).hasSize(expected.get("epochs").asInt());
                assertThat(header.epochStartSeconds())
                        .hasValueCloseTo(expected.get("epoch_start_s").asDouble(), within(1e-5));
            }
            if (expected.has("status_triggers")) {
                List<Event> triggers = Triggers.of(recording);
                JsonNode first = expected.at("/status_triggers/first");
                assertThat(triggers)
                        .hasSize(expected.at("/status_triggers/count").asInt());
                assertThat(triggers.subList(0, first.size()))
                        .extracting(e -> Math.round(e.onsetSeconds() * header.samplingRateHz()) + " " + e.label())
                        .isEqualTo(first.valueStream()
                                .map(trigger -> trigger.get("sample") + " " + trigger.get("value"))
                                .toList());
            }
            expected.path("probes").forEach(probe -> checkProbe(recording, probe));
            assertThat(recording.events())
                    .hasSize(expected.get("events").get("count").asInt());
            for (JsonNode event : expected.get("events").get("first")) {
                assertThat(recording.events())
                        .as(event.toString())
                        .anyMatch(e -> e.label().equals(event.get("label").asText())
                                && Math.abs(e.onsetSeconds()
                                                - event.get("onset_s").asDouble())
                                        < 1e-5
                                && Math.abs(e.durationSeconds()
                                                - event.get("duration_s").asDouble())
                                        < 1e-5);
            }
        }
    }

    private static void checkProbe(Recording recording, JsonNode probe) {
        int[] channel = {probe.get("index").asInt()};
        assertThat(recording.header().channels().get(channel[0]).unit())
                .isEqualTo(probe.get("unit").asText(""));
        double[] values = Matrices.toDoubles(
                recording.read(channel, 0, (int) recording.header().samples())[0]);
        double tolerance = 1e-6 * Arrays.stream(values).map(Math::abs).max().orElseThrow();
        double[] first = SharedData.numbers(probe.get("first"));
        assertThat(Arrays.copyOf(values, first.length)).containsExactly(first, within(tolerance));
        probe.get("at")
                .forEachEntry((index, value) -> assertThat(
                                (double) recording.read(channel, Long.parseLong(index), 1)[0][0])
                        .isCloseTo(value.asDouble(), within(tolerance)));
        assertThat(Descriptive.mean(values)).isCloseTo(probe.get("mean").asDouble(), within(tolerance));
        assertThat(Descriptive.rootMeanSquare(Descriptive.centred(values)))
                .isCloseTo(probe.get("std").asDouble(), within(tolerance));
    }
}
