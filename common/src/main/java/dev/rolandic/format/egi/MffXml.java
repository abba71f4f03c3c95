package dev.rolandic.format.egi;

import dev.rolandic.InputException;
import dev.rolandic.format.Bytes;
import dev.rolandic.format.InputFile;
import dev.rolandic.format.Xml;
import java.util.List;
import java.util.Optional;

/** An element of one of the folder's XML files, whose faulty values are refused by the file's name. */
record MffXml(String path, Xml xml) {
    static Optional<MffXml> find(InputFile folder, String name) {
        return folder.find(name).map(MffXml::read);
    }

    static MffXml read(InputFile file) {
        return new MffXml(file.path(), Xml.parse(file));
    }

    List<MffXml> all(String... names) {
        return xml.all(names).stream().map(found -> new MffXml(path, found)).toList();
    }

    String text(String... names) {
        return xml.text(names);
    }

    double number(String name) {
        return parse(text(name), name);
    }

    double number(String name, double ifAbsent) {
        return text(name).isEmpty() ? ifAbsent : number(name);
    }

    double parse(String text, String what) {
        try {
            double value = Double.parseDouble(text);
            if (Double.isFinite(value)) {
                return value;
            }
        } catch (NumberFormatException e) {
            throw invalid(text, what);
        }
        throw invalid(text, what);
    }

    InputException invalid(String text, String what) {
        return Bytes.damaged(path, "\"" + text.substring(0, Math.min(60, text.length())) + "\" is not a valid " + what);
    }
}
