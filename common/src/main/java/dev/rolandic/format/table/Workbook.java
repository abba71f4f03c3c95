package dev.rolandic.format.table;

import dev.rolandic.InputException;
import dev.rolandic.Text;
import dev.rolandic.format.Bytes;
import dev.rolandic.format.Decoding;
import dev.rolandic.format.Limits;
import dev.rolandic.format.Xml;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/** The sheets of an .xlsx file as text (ECMA-376). */
final class Workbook {
    /** Unpacked. A document tree takes about ten times its text. */
    private static final int MAX_BYTES = 32 << 20;

    private static final String RELATIONSHIPS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    /** Stands before a number that the sheet shows as a date or a time, since that number is not what was typed. */
    static final String DATE = "date or time ";

    private final String path;
    private final Map<String, byte[]> parts = new HashMap<>();
    private final List<String> strings;
    private final List<String> formats;

    Workbook(String path, byte[] zip) {
        this.path = path;
        int room = MAX_BYTES;
        try (ZipInputStream in = new ZipInputStream(new ByteArrayInputStream(zip))) {
            for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
                byte[] content = in.readNBytes(room + 1);
                room -= content.length;
                if (room < 0) {
                    throw InputException.inFile(
                            path, "the workbook unpacks to more than 32 MB", "Save the one sheet as CSV");
                }
                parts.put(entry.getName(), content);
            }
        } catch (IOException | IllegalArgumentException e) {
            throw Bytes.damaged(path, "it cannot be unpacked");
        }
        strings = part("xl/sharedStrings.xml").stream()
                .flatMap(root -> root.all("si").stream())
                .map(Workbook::richText)
                .toList();
        formats = part("xl/styles.xml").map(Workbook::formats).orElse(List.of());
    }

    private Optional<Xml> part(String name) {
        return Optional.ofNullable(parts.get(name)).map(bytes -> Xml.parse(path, bytes));
    }

    private static String richText(Xml holder) {
        return Stream.concat(holder.all("t").stream(), holder.all("r", "t").stream())
                .map(text -> text.element().getTextContent())
                .collect(Collectors.joining());
    }

    /** The number format of each cell style. Of the built-in ones, only dates and times matter. */
    private static List<String> formats(Xml styles) {
        Map<String, String> custom = new HashMap<>();
        styles.all("numFmts", "numFmt")
                .forEach(format -> custom.put(format.attribute("numFmtId"), format.attribute("formatCode")));
        return styles.all("cellXfs", "xf").stream()
                .map(style -> style.attribute("numFmtId"))
                .map(id -> custom.getOrDefault(id, id.matches("1[4-9]|2[0-2]|4[5-7]") ? "d" : ""))
                .toList();
    }

    /** The visible sheets by name, in order. */
    Map<String, List<Cells>> sheets() {
        InputException foreign =
                InputException.inFile(path, "this is not an Excel workbook", "Save it as .xlsx or CSV");
        Map<String, String> targets = new HashMap<>();
        part("xl/_rels/workbook.xml.rels")
                .orElseThrow(() -> foreign)
                .all("Relationship")
                .forEach(link -> targets.put(link.attribute("Id"), link.attribute("Target")));
        Map<String, List<Cells>> sheets = new LinkedHashMap<>();
        for (Xml sheet : part("xl/workbook.xml").orElseThrow(() -> foreign).all("sheets", "sheet")) {
            String target = targets.getOrDefault(sheet.element().getAttributeNS(RELATIONSHIPS, "id"), "");
            if (sheet.attribute("state").matches("|visible")) {
                sheets.put(
                        sheet.attribute("name"),
                        rows(part(target.startsWith("/") ? target.substring(1) : "xl/" + target)
                                .orElseThrow(() -> foreign)));
            }
        }
        return sheets;
    }

    private List<Cells> rows(Xml sheet) {
        List<Cells> rows = new ArrayList<>();
        for (Xml row : sheet.all("sheetData", "row")) {
            List<String> values = new ArrayList<>();
            int column = -1;
            for (Xml cell : row.all("c")) {
                String letters = cell.attribute("r").replaceAll("[^A-Z]", "");
                column = letters.isEmpty()
                        ? column + 1
                        : letters.chars().limit(4).reduce(0, (sum, letter) -> 26 * sum + letter - 'A' + 1) - 1;
                String value = Cells.tidy(value(cell));
                if (!value.isEmpty()) {
                    values.addAll(Collections.nCopies(
                            Math.max(
                                    0,
                                    Limits.require(path, "columns", column + 1L, TypedTable.MAX_COLUMNS)
                                            - values.size()),
                            ""));
                    values.set(column, value);
                }
            }
            rows.add(new Cells((long) Decoding.number(row.attribute("r")).orElse(rows.size() + 1), values));
        }
        return rows;
    }

    private String value(Xml cell) {
        String stored = cell.text("v");
        if (stored.isEmpty() && !cell.all("f").isEmpty() && !cell.attribute("t").equals("str")) {
            throw InputException.inFile(
                    path,
                    "cell " + cell.attribute("r") + " holds a formula that was never calculated",
                    "Open the file in a spreadsheet and save it");
        }
        return switch (cell.attribute("t")) {
            case "s" ->
                at(strings, stored)
                        .orElseThrow(
                                () -> Bytes.damaged(path, "the text of cell " + cell.attribute("r") + " is missing"));
            case "inlineStr" -> cell.all("is").stream().map(Workbook::richText).collect(Collectors.joining());
            case "b" -> Boolean.toString(stored.equals("1"));
            case "", "n" ->
                Decoding.number(stored).stream()
                        .mapToObj(number ->
                                shown(number, at(formats, cell.attribute("s")).orElse("")))
                        .findFirst()
                        .orElse(stored);
            default -> stored;
        };
    }

    private static Optional<String> at(List<String> list, String index) {
        return Decoding.number(index).stream()
                .filter(i -> i >= 0 && i < list.size())
                .mapToObj(i -> list.get((int) i))
                .findFirst();
    }

    /** A format of zeros alone is how a sheet keeps an id such as 007. */
    private static String shown(double number, String format) {
        String text = Text.number(number, 15);
        if (format.matches("0{2,20}") && text.matches("\\d+")) {
            return "0".repeat(Math.max(0, format.length() - text.length())) + text;
        }
        return format.replaceAll("\"[^\"]*\"|\\[[^]]*]|\\\\.", "").matches("(?i).*[dmyhs].*") ? DATE + text : text;
    }
}
