package org.thalweg.cli;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** A step of the build, which gathers the licence of each library in the release archive from its makers' own files. */
public final class Licences {
    private static final Pattern LEGAL =
            Pattern.compile("(?i)(?:.*/)?[^/]*(?:licen[sc]e|notice|third-party)[^/]*(?<!\\.class|\\.html)");
    private static final String INTRODUCTION = """
            The libraries in lib/, and the licences under which they are passed on. Each has a file here.

            The EPSG Geodetic Parameter Dataset is owned by the International Association of Oil and Gas Producers (IOGP).
            It is in sis-embedded-data, and in part in thalweg-io. Its terms of use, in sis-embedded-data.txt, bind
            whoever uses it.

            """;

    private final Path module;
    private final Map<String, Entry> listed = new HashMap<>();

    private record Entry(String licence, String texts) {}

    /** The module is the folder of cli/pom.xml. */
    Licences(Path module) throws IOException {
        this.module = module;
        for (String line : Files.readAllLines(module.resolve("src/assembly/libraries.txt"))) {
            if (!line.isBlank() && !line.startsWith("#")) {
                String[] columns = line.split(" *\\| *", -1);
                for (String library : columns[0].split(" ", -1)) {
                    listed.put(library, new Entry(columns[1], columns[2]));
                }
            }
        }
    }

    /** The arguments are the module's folder and the folder to write. */
    public static void main(String[] arguments) throws IOException {
        Licences licences = new Licences(Path.of(arguments[0]));
        licences.write(licences.shipped(), Path.of(arguments[1]));
    }

    /** The libraries' jars, as Maven has listed them. */
    List<Path> shipped() throws IOException {
        return Stream.of(Files.readString(module.resolve("target/shipped.classpath"))
                        .strip()
                        .split(File.pathSeparator))
                .map(Path::of)
                .filter(jar -> Files.isRegularFile(jar)
                        && !jar.getFileName().toString().startsWith("thalweg-"))
                .toList();
    }

    void write(List<Path> jars, Path folder) throws IOException {
        Files.createDirectories(folder);
        List<String> index = new ArrayList<>();
        for (Path jar : jars) {
            String library = jar.getFileName().toString().replaceFirst("-\\d.*", "");
            Entry entry = listed.get(library);
            if (entry == null) {
                throw new IOException(jar.getFileName() + " is not in src/assembly/libraries.txt. Read its licence, and"
                        + " list it if it may be shipped.");
            }
            String texts = inside(jar) + others(entry);
            if (texts.isBlank()) {
                throw new IOException(jar.getFileName() + " holds no licence. Name one in src/assembly/libraries.txt.");
            }
            String heading = jar.getFileName() + ": " + entry.licence();
            index.add(heading);
            Files.writeString(folder.resolve(library + ".txt"), heading + "\n" + texts);
        }
        index.sort(String.CASE_INSENSITIVE_ORDER);
        Files.writeString(folder.resolve("README.txt"), INTRODUCTION + String.join("\n", index) + "\n");
    }

    private static String inside(Path jar) throws IOException {
        StringBuilder texts = new StringBuilder();
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            for (ZipEntry file : Collections.list(zip.entries())) {
                if (LEGAL.matcher(file.getName()).matches()) {
                    try (InputStream in = zip.getInputStream(file)) {
                        String text = new String(in.readAllBytes(), StandardCharsets.UTF_8);
                        texts.append(texts.indexOf(text) < 0 ? section(text) : "");
                    }
                }
            }
        }
        return texts.toString();
    }

    private String others(Entry entry) throws IOException {
        StringBuilder texts = new StringBuilder();
        for (String name : entry.texts().split(" ", -1)) {
            if (!name.isEmpty()) {
                Path file = module.resolve(name.equals("Apache") ? "../LICENSE" : "target/licence-texts/" + name);
                String text = new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
                texts.append(section(name.endsWith(".java") ? text.substring(0, text.indexOf("\npackage ")) : text));
            }
        }
        return texts.toString();
    }

    private static String section(String text) {
        return "\n" + "-".repeat(80) + "\n" + text + "\n";
    }
}
