package org.thalweg.io.casefile;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.thalweg.io.text.Numbers;

/** Writes an .xlsx workbook. */
final class Spreadsheet {
    /** A number with one of these letters before it has the format in the same place of {@link #STYLES}. */
    private static final String LETTERS = " DTCU";

    private static final String STYLES = """
            <styleSheet><numFmts><numFmt numFmtId="164" formatCode="[$-407]dd\\.mm\\.yyyy\\ hh:mm"/>
            <numFmt numFmtId="165" formatCode="0.0&quot; cfs&quot;"/></numFmts><cellXfs><xf numFmtId="0"/>
            <xf numFmtId="14"/><xf numFmtId="20"/><xf numFmtId="164"/><xf numFmtId="165"/></cellXfs></styleSheet>""";
    private static final String TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.";

    private final Map<String, String> sheets = new LinkedHashMap<>();
    private final List<String> strings = new ArrayList<>();
    private boolean from1904;

    /** A tilde ends a row and a bar a cell. An apostrophe keeps a number as text, and a cell in XML stays as it is. */
    Spreadsheet sheet(String name, String table) {
        StringBuilder xml = new StringBuilder();
        String[] rows = table.split("~", -1);
        for (int row = 1; row <= rows.length; row++) {
            xml.append("<row r=\"").append(row).append("\">");
            String[] cells = rows[row - 1].split("\\|", -1);
            for (int column = 0; column < cells.length; column++) {
                xml.append(cell("" + (char) ('A' + column) + row, cells[column]));
            }
            xml.append("</row>");
        }
        sheets.put(name, xml.toString());
        return this;
    }

    Spreadsheet from1904() {
        from1904 = true;
        return this;
    }

    private String cell(String address, String text) {
        if (text.isEmpty() || text.startsWith("<")) {
            return text;
        }
        int style = Math.max(0, LETTERS.indexOf(text.charAt(0)));
        String number = text.substring(style > 0 ? 1 : 0);
        if (Double.isNaN(Numbers.parse(number))) {
            strings.add("<si><t>" + text.replace("'", "") + "</t></si>");
            return "<c r=\"%s\" t=\"s\"><v>%d</v></c>".formatted(address, strings.size() - 1);
        }
        return "<c r=\"%s\" s=\"%d\"><v>%s</v></c>".formatted(address, style, number);
    }

    byte[] bytes() throws IOException {
        Map<String, String> parts = new LinkedHashMap<>();
        StringBuilder list = new StringBuilder();
        StringBuilder links = new StringBuilder();
        sheets.forEach((name, rows) -> {
            int id = parts.size() + 1;
            list.append("<sheet name=\"%s\" sheetId=\"%d\" r:id=\"s%d\"/>".formatted(name, id, id));
            links.append("<Relationship Id=\"s%d\" Target=\"s%d.xml\"/>".formatted(id, id));
            parts.put("xl/s" + id + ".xml", "<worksheet><sheetData>" + rows + "</sheetData></worksheet>");
        });
        parts.put("[Content_Types].xml", """
                <Types><Override PartName="/xl/workbook.xml" ContentType="%ssheet.main+xml"/>
                <Override PartName="/xl/styles.xml" ContentType="%sstyles+xml"/>
                <Override PartName="/xl/strings.xml" ContentType="%ssharedStrings+xml"/></Types>""".formatted(TYPE, TYPE, TYPE));
        parts.put("xl/workbook.xml", """
                <workbook xmlns:r="http://schemas.openxmlformats.org/officeDocument/2006/relationships">
                <workbookPr date1904="%b"/><sheets>%s</sheets></workbook>""".formatted(from1904, list));
        parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
        parts.put("xl/styles.xml", STYLES);
        parts.put("xl/strings.xml", "<sst>" + String.join("", strings) + "</sst>");
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.setLevel(1);
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
            }
        }
        return bytes.toByteArray();
    }
}
