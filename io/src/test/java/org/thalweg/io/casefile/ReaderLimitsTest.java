package org.thalweg.io.casefile;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.thalweg.io.casefile.Folder.assertSays;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Workbooks, GeoPackages and JSON that are too large, too deep or damaged. */
class ReaderLimitsTest {
    private static final String HEADER = "4750000100000000";
    private static final String ENDLESS = "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) ";

    private final Map<String, String> expected = new LinkedHashMap<>();
    private Folder folder;

    @BeforeEach
    void writeCase(@TempDir Path path) {
        folder = new Folder(path);
    }

    /** Prints the problems of a case under each override, one line for each. */
    public static void main(String[] arguments) {
        for (String override : Arrays.copyOfRange(arguments, 1, arguments.length)) {
            System.out.println(
                    CaseFile.inspect(Path.of(arguments[0]), List.of(override)).problems());
        }
    }

    private void record(byte[] bytes, String cause) {
        expected.put("inflow.discharge=" + folder.write("f" + expected.size(), bytes), cause);
    }

    private void workbook(String table, String cause) throws IOException {
        record(new Spreadsheet().sheet("Data", table).bytes(), cause);
    }

    private void json(String text, String cause) {
        record(text.getBytes(StandardCharsets.UTF_8), cause);
    }

    private Path geoPackage(String query, String cause) throws SQLException {
        Path file = folder.path().resolve("f" + expected.size());
        try (Connection database = DriverManager.getConnection("jdbc:sqlite:" + file);
                Statement statement = database.createStatement()) {
            statement.executeUpdate("PRAGMA synchronous = OFF; PRAGMA page_size = 512;"
                    + " CREATE TABLE gpkg_spatial_ref_sys (organization, organization_coordsys_id, definition, srs_name, srs_id);"
                    + " CREATE TABLE gpkg_geometry_columns AS SELECT 'a' table_name, 'g' column_name,"
                    + " 'GEOMETRY' geometry_type_name, 0 srs_id; CREATE VIEW a AS " + query);
        }
        expected.put("inflow.line=" + file, cause);
        return file;
    }

    /** An archive whose directory says that each part has one byte. */
    private static byte[] understated(byte[] zip) {
        ByteBuffer bytes = ByteBuffer.wrap(zip.clone()).order(ByteOrder.LITTLE_ENDIAN);
        for (int n = 0; n + 28 < zip.length; n++) {
            if (bytes.getInt(n) == 0x02014B50) {
                bytes.putInt(n + 24, 1);
            }
        }
        return bytes.array();
    }

    @Test
    void smallHeapRefusesWhatIsPastTheLimits() throws Exception {
        byte[] bomb = new Spreadsheet().sheet("Data", "<c/>".repeat(3_000_000)).bytes();
        record(bomb, "unpacks to more than");
        record(understated(bomb), "unpacks to more than");
        workbook("<c/>".repeat(20_000), "16,384 columns");
        workbook("<c r=\"ZZZZZZ1\"/>", "16,384 columns");
        workbook("<a>".repeat(100_000), "nested more than 64");
        workbook("<c t=\"s\"><v>2000000000</v></c>", "damaged");
        workbook("x".repeat(10_000) + "~<c t=\"s\"><v>0</v></c>".repeat(2000), "too many cells");
        workbook("<c r=\"XFD1\"/>~".repeat(2000), "too many cells");
        json("{\"features\": [{\"properties\": {\"a\": " + "[".repeat(100_000), "nested more than 32");
        json("{\"features\": \"" + "a".repeat(9_000_000), "larger than");
        json(
                "{\"features\": [{\"properties\": {"
                        + new Random(1)
                                .ints(200)
                                .mapToObj(n -> "\"" + n + "\": 1, ")
                                .reduce("", String::concat),
                "100 properties");
        geoPackage(ENDLESS + "SELECT NULL g FROM n WHERE i < 0", "takes too long");
        geoPackage(ENDLESS + "SELECT NULL g, zeroblob(1000) a FROM n", "larger than");
        geoPackage("SELECT zeroblob(900000000) g", "larger than");
        geoPackage("SELECT x'" + HEADER + "010700000001000000".repeat(5000) + "' g", "nested more than 16");
        geoPackage("SELECT x'" + HEADER + "0102000000FFFFFF7F' g", "cut short");
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx128m",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                ReaderLimitsTest.class.getName(),
                folder.path().toString()));
        command.addAll(expected.keySet());
        Path output = folder.path().resolve("output");
        Process process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        try {
            assertTrue(process.waitFor(60, TimeUnit.SECONDS));
        } finally {
            process.destroyForcibly();
        }
        List<String> lines = Files.readAllLines(output).stream()
                .filter(line -> line.startsWith("["))
                .toList();
        assertEquals(0, process.exitValue(), Files.readString(output));
        List<String> causes = List.copyOf(expected.values());
        for (int n = 0; n < causes.size(); n++) {
            assertSays(lines.get(n), causes.get(n));
        }
        AdviceTest.assertPlain(lines);
    }

    @Test
    void damageIsMetWithAPlainMessage() throws Exception {
        Path shapes = geoPackage(
                "SELECT x'" + HEADER + "000000000200000002"
                        + "408F500000000000409F400000000000408F500000000000409F900000000000' g",
                "");
        Path book = folder.write(
                "q.xlsx", new Spreadsheet().sheet("Data", "t|Q~0|1~600|2").bytes());
        Random random = new Random(4);
        for (Path file : List.of(shapes, book)) {
            List<String> override = List.of((file.equals(book) ? "inflow.discharge=" : "inflow.line=") + file);
            assertEquals(List.of(), CaseFile.inspect(folder.path(), override).problems());
            byte[] whole = Files.readAllBytes(file);
            int refused = 0;
            for (int trial = 0; trial < 24; trial++) {
                byte[] bytes = Arrays.copyOf(whole, trial % 4 == 0 ? 1 + random.nextInt(whole.length) : whole.length);
                for (int n = trial % 4; n > 0; n--) {
                    bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
                }
                Files.write(file, bytes);
                List<String> problems =
                        CaseFile.inspect(folder.path(), override).problems();
                AdviceTest.assertPlain(problems);
                refused += problems.size();
            }
            assertTrue(refused > 5, file.toString());
        }
    }
}
