package dev.rolandic.format.nirs;

import dev.rolandic.TestFile;
import dev.rolandic.format.Formats;
import dev.rolandic.format.hdf5.Hdf5Writer;
import dev.rolandic.recording.Recording;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** A SNIRF file of three samples in two channels, whose objects a test can replace by path. Sample t of channel c is 10 t + c. */
final class SnirfWriter {
    final Hdf5Writer out = new Hdf5Writer();
    private final Map<String, Long> objects = new TreeMap<>();

    SnirfWriter() {
        text("metaDataTags/TimeUnit", "s").text("metaDataTags/LengthUnit", "mm");
        numbers("probe/wavelengths", 760, 850);
        table("probe/sourcePos3D", 3, 0, 0, 10).table("probe/detectorPos3D", 3, 30, 0, 10);
        numbers("data1/time", 1, 1.25, 1.5).table("data1/dataTimeSeries", 2, 0, 1, 10, 11, 20, 21);
        measurement(1, 1, 1).measurement(2, 1, 2);
        text("stim1/name", "tap").table("stim1/data", 3, 1.25, 5, 1);
    }

    SnirfWriter measurement(int index, int detector, int wavelength) {
        String list = "data1/measurementList" + index;
        return numbers(list + "/sourceIndex", 1)
                .numbers(list + "/detectorIndex", detector)
                .numbers(list + "/wavelengthIndex", wavelength)
                .numbers(list + "/dataType", 1);
    }

    SnirfWriter put(String path, long address) {
        objects.put(path, address);
        return this;
    }

    SnirfWriter without(String prefix) {
        objects.keySet().removeIf(path -> path.startsWith(prefix));
        return this;
    }

    SnirfWriter text(String path, String... texts) {
        return put(path, out.texts(texts));
    }

    SnirfWriter numbers(String path, double... values) {
        return put(path, out.numbers(values));
    }

    SnirfWriter table(String path, int columns, double... values) {
        return put(path, out.numbers(new long[] {values.length / columns, columns}, values));
    }

    TestFile file(String... roots) {
        long nirs = group("");
        Map<String, Long> members = Arrays.stream(roots).collect(Collectors.toMap(name -> name, name -> nirs));
        return new TestFile("run.SNIRF", out.file(new byte[0], out.group(members)));
    }

    Recording open() {
        return Formats.open(file("nirs"));
    }

    private long group(String prefix) {
        Map<String, Long> members = new HashMap<>();
        for (String path : objects.keySet()) {
            if (path.startsWith(prefix)) {
                members.computeIfAbsent(
                        path.substring(prefix.length()).split("/", -1)[0],
                        name -> objects.containsKey(prefix + name)
                                ? objects.get(prefix + name)
                                : group(prefix + name + "/"));
            }
        }
        return out.group(members);
    }
}
