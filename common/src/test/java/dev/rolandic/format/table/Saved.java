package dev.rolandic.format.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** One table in each of the ways that people and their spreadsheets save it. */
public final class Saved {
    private Saved() {}

    /** By the name of the way, for a table given as comma-separated lines without quotes. */
    public static Map<String, byte[]> everyWay(String csv) {
        String european = csv.replace(',', ';').replaceAll("(\\d)\\.(\\d)", "$1,$2");
        String header = csv.substring(0, csv.indexOf('\n'));
        Map<String, byte[]> ways = new LinkedHashMap<>();
        ways.put("plain", csv.getBytes(UTF_8));
        ways.put("byte-order mark and CRLF", ("\uFEFF" + csv.replace("\n", "\r\n")).getBytes(UTF_8));
        ways.put("UTF-16 with tabs", ("\uFEFF" + csv.replace(',', '\t')).getBytes(StandardCharsets.UTF_16LE));
        ways.put("UTF-16 without a mark", csv.getBytes(StandardCharsets.UTF_16BE));
        ways.put("Windows-1252, semicolons, decimal commas", european.getBytes(Charset.forName("windows-1252")));
        ways.put("tabs and decimal commas", european.replace(';', '\t').getBytes(UTF_8));
        ways.put(
                "sep line and old Mac line ends",
                ("sep=;\n" + european).replace('\n', '\r').getBytes(UTF_8));
        ways.put("title and empty rows", ("My study, 2026\n\n" + csv.replace("\n", "\n,,\n\n")).getBytes(UTF_8));
        ways.put(
                "capitals, padding and N/A",
                (header.toUpperCase(Locale.ROOT).replace('_', ' ')
                                + csv.substring(header.length()).replace("n/a", "N/A"))
                        .replace(",", " , ")
                        .getBytes(UTF_8));
        ways.put("all quoted", csv.replaceAll("[^,\n]+", "\"$0\"").getBytes(UTF_8));
        ways.put("xlsx", workbook(csv));
        return ways;
    }

    /** As Excel stores it: shared strings, numbers as numbers, and 007 as 7 in the format 000. */
    static byte[] workbook(String csv) {
        StringBuilder sheet = new StringBuilder();
        List<String> strings = new ArrayList<>();
        int row = 2;
        for (String line : csv.lines().toList()) {
            sheet.append("<row r='" + ++row + "'>");
            char column = 'A';
            for (String cell : line.split(",", -1)) {
                sheet.append("<c r='" + ++column + row + "'");
                if (cell.matches("-?[\\d.]+")) {
                    sheet.append(" s='" + (cell.matches("0\\d\\d") ? 1 : cell.equals("45000") ? 2 : 0) + "'><v>"
                            + new BigDecimal(Double.parseDouble(cell)).round(new MathContext(17)) + "</v></c>");
                } else {
                    sheet.append(" t='s'><v>" + strings.size() + "</v></c>");
                    strings.add("<si><t>" + cell + "</t></si>");
                }
            }
            sheet.append("</row>");
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> part : new TreeMap<>(Map.of(
                            "xl/workbook.xml",
                                    "<workbook xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'><sheets><sheet name='A' r:id='a'/></sheets></workbook>",
                            "xl/_rels/workbook.xml.rels",
                                    "<Relationships><Relationship Id='a' Target='worksheets/sheet1.xml'/></Relationships>",
                            "xl/styles.xml",
                                    "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='000'/></numFmts><cellXfs><xf/><xf numFmtId='164'/><xf numFmtId='14'/></cellXfs></styleSheet>",
                            "xl/sharedStrings.xml", "<sst>" + String.join("", strings) + "</sst>",
                            "xl/worksheets/sheet1.xml", "<worksheet><sheetData>" + sheet + "</sheetData></worksheet>"))
                    .entrySet()) {
                ZipEntry entry = new ZipEntry(part.getKey());
                entry.setTime(0);
                zip.putNextEntry(entry);
                zip.write(part.getValue().getBytes(UTF_8));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }
}
