package org.thalweg.io.text;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.thalweg.io.InputException;

/** Goes through a workbook before fastexcel does, which takes memory for whatever sizes and indices a file claims. */
final class WorkbookLimits {
    private static final int MOST_PARTS = 10_000;
    private static final int DEEPEST = 64;
    private static final int MOST_COLUMNS = 16_384;
    private static final Pattern ADDRESS = Pattern.compile("[A-Za-z]{1,3}\\d{1,7}");

    private final Path file;
    private final int megabytes = TableText.mostMegabytes(256);
    private long unpacked;
    private long strings;
    private long highestString = -1;
    private boolean styled;

    /**
     * Checks the file.
     *
     * @throws IOException if it is damaged
     */
    WorkbookLimits(Path file) throws IOException, XMLStreamException {
        this.file = file;
        try (ZipFile zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1)) {
            if (zip.size() > MOST_PARTS) {
                throw past("has more than " + Numbers.count(MOST_PARTS, "part"));
            }
            List<? extends ZipEntry> parts = zip.stream().toList();
            for (ZipEntry part : parts) {
                measure(zip, part);
            }
            for (ZipEntry part : parts) {
                try (InputStream in = new BufferedInputStream(zip.getInputStream(part))) {
                    if (part.getName().matches("(?i).*\\.(?:xml|rels)") && part.getSize() != 0) {
                        scan(in);
                    }
                }
            }
        }
        if (highestString >= strings) {
            throw new IOException("a cell names a text that is not there");
        }
    }

    /** Whether the cells have formats, which tell dates from numbers. */
    boolean styled() {
        return styled;
    }

    /** The sizes that an archive declares need not be true, so the bytes are counted. */
    private void measure(ZipFile zip, ZipEntry part) throws IOException {
        byte[] buffer = new byte[1 << 14];
        try (InputStream in = zip.getInputStream(part)) {
            for (int count = 0; count >= 0; count = in.read(buffer)) {
                unpacked += count;
                if (Math.max(unpacked, part.getSize()) > (long) megabytes << 20) {
                    throw past("unpacks to more than " + megabytes + " MB");
                }
            }
        }
    }

    private void scan(InputStream part) throws IOException, XMLStreamException {
        XMLInputFactory factory = XMLInputFactory.newFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        XMLStreamReader xml = factory.createXMLStreamReader(part);
        int depth = 0;
        int cells = 0;
        boolean sheet = false;
        boolean shared = false;
        while (xml.hasNext()) {
            int event = xml.next();
            depth -= event == XMLStreamConstants.END_ELEMENT ? 1 : 0;
            if (event != XMLStreamConstants.START_ELEMENT) {
                continue;
            }
            if (++depth > DEEPEST) {
                throw past("is nested more than " + DEEPEST + " deep");
            }
            String name = xml.getLocalName();
            sheet |= name.equals("sheetData");
            styled |= name.equals("styleSheet");
            strings += name.equals("si") ? 1 : 0;
            cells = name.equals("row") ? 0 : cells;
            if (sheet && name.equals("c")) {
                String address = xml.getAttributeValue(null, "r");
                if (++cells > MOST_COLUMNS
                        || (address != null && !ADDRESS.matcher(address).matches())) {
                    throw past("has a cell beyond a sheet's " + Numbers.count(MOST_COLUMNS, "column"));
                }
                shared = "s".equals(xml.getAttributeValue(null, "t"));
            } else if (shared && name.equals("v")) {
                String index = xml.getElementText();
                highestString = Math.max(highestString, index.isEmpty() ? -1 : Long.parseLong(index));
                depth--;
            }
        }
    }

    private InputException past(String limit) {
        return new InputException(file, "this workbook " + limit + ". Save the one sheet that the run needs as CSV.");
    }
}
