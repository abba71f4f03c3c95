package dev.rolandic.format;

import dev.rolandic.InputException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Formats that labs have and Rolandic does not read, so that a sound file is named for what it is. */
final class OtherFormats {
    private static final String CONVERT = "Convert it to BrainVision or EDF, for example with MNE-Python or EEGLAB";
    private static final String EXPORT = "Export it as EDF from the program that recorded it";
    private static final String TO_SNIRF = "Convert it to SNIRF, for example with the vendor's program or Homer3";

    /**
     * One kind of file.
     *
     * @param extensions separated by blanks
     * @param signatures what such a file may start with, in Latin-1
     */
    private record Kind(String name, String remedy, String extensions, List<String> signatures) {
        Kind(String name, String remedy, String extensions, String... signatures) {
            this(name, remedy, extensions, List.of(signatures));
        }

        boolean starts(byte[] start) {
            return signatures.stream().anyMatch(signature -> Bytes.has(start, 0, signature));
        }

        boolean names(InputFile file) {
            return !file.extension().isEmpty()
                    && Arrays.asList(extensions.split(" ", -1)).contains(file.extension());
        }
    }

    private static final Kind CURRY = new Kind("a Curry recording", CONVERT, ".cdt .dap .dpa .dpo .rs3 .cef .ceo");
    private static final Kind PERSYST = new Kind("a Persyst recording", CONVERT, ".lay", "[FileInfo]");

    private static final List<Kind> RECORDINGS = List.of(
            new Kind("a GDF file", CONVERT, ".gdf", "GDF "),
            new Kind("a Nihon Kohden recording", CONVERT, ".21e .pnt .m00", "EEG-1", "EEG-2", "QI-403A", "DAE-2100"),
            CURRY,
            PERSYST,
            new Kind("an ANT Neuro (EEProbe) file", "Export it as BrainVision", ".avr", "EEP V"),
            new Kind("a MEF recording", CONVERT, ".mef .mefd .timd .segd .tdat .tmet .tidx"),
            new Kind("an NWB file (Neurodata Without Borders)", CONVERT, ".nwb"),
            new Kind("a Neuroscan file of epochs or averages", "Name the continuous .cnt file", ".avg", "Version 3.0"),
            new Kind("a BCI2000 recording", CONVERT, "", "BCI2000V", "HeaderLen="),
            new Kind("a Micromed recording", EXPORT, ".trc", "* MICROMED"),
            new Kind("a Nicolet or Natus recording", EXPORT, ".e .erd"),
            new Kind("a Blackrock recording", CONVERT, ".nev .ns1 .ns2 .ns3 .ns4 .ns5 .ns6", "NEURAL", "BRSMPGRP"),
            new Kind("a Neuralynx recording", CONVERT, ".ncs", "######## Neuralynx"),
            new Kind("a TMSi Poly5 recording", CONVERT, ".poly5", "POLY SAMPLE FILE"),
            new Kind("a Neuroelectrics recording", EXPORT, ".easy .nedf"),
            new Kind("an MEG recording (CTF, KIT)", CONVERT, ".ds .meg4 .res4 .sqd .con"),
            new Kind("a NIRx recording", TO_SNIRF, ".wl1 .wl2"),
            new Kind("an Artinis recording", TO_SNIRF, ".oxy3 .oxy4 .oxy5"));

    /** These can hold anything, so they count only where nothing more is known. */
    private static final List<Kind> CONTAINERS = List.of(
            new Kind(
                    "a MATLAB file other than an EEGLAB .set or a Homer .nirs",
                    "If it is one of those, give it that extension. Otherwise import it into EEGLAB and save a .set",
                    ".mat",
                    "MATLAB"),
            new Kind(
                    "an HDF5 file other than a .snirf",
                    "If it is SNIRF, give it that extension. Otherwise convert it to BrainVision, EDF or SNIRF",
                    ".h5 .hdf5 .hdf",
                    "\u0089HDF"),
            new Kind(
                    "a spreadsheet or an ASCII export",
                    "If it has one row per sample, save it as .csv",
                    ".asc .xlsx .xls"),
            new Kind("a NumPy array", CONVERT, ".npy .npz", "\u0093NUMPY"),
            new Kind("a compressed file", "Unpack it", ".gz .zip .7z .bz2 .xz", "\u001F\u008B", "PK\u0003\u0004"));

    private OtherFormats() {}

    /** The refusal of a file that no reader takes, if its content or its name tells what it is. */
    static Optional<InputException> refusal(InputFile file, byte[] start) {
        return RECORDINGS.stream()
                .filter(kind -> kind.starts(start))
                .findFirst()
                .or(() -> RECORDINGS.stream().filter(kind -> kind.names(file)).findFirst())
                .or(() -> byHeaderBeside(file))
                .or(() -> CONTAINERS.stream().filter(kind -> kind.names(file)).findFirst())
                .or(() -> CONTAINERS.stream().filter(kind -> kind.starts(start)).findFirst())
                .map(kind -> InputException.inFile(
                        file.path(), "this is " + kind.name + ", a format that Rolandic does not read", kind.remedy));
    }

    /** Curry and Persyst keep bare samples in a .dat file. */
    private static Optional<Kind> byHeaderBeside(InputFile file) {
        if (!file.extension().equals(".dat")) {
            return Optional.empty();
        }
        return file.parent()
                .find(file.stem() + ".lay")
                .map(layout -> PERSYST)
                .or(() -> file.parent().find(file.stem() + ".dap").map(parameters -> CURRY));
    }
}
