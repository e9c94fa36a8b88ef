package org.thalweg.io.shape;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.thalweg.io.InputException;
import org.thalweg.io.text.Numbers;

/**
 * The encoding of a shapefile's attributes.
 *
 * @param name as the .cpg spells it, or else as the .dbf's language driver implies it
 * @param charset empty if the name is unknown
 * @param doubtful whether text that is valid UTF-8 is more likely to be that
 */
record CodePage(Path file, String name, Optional<Charset> charset, boolean doubtful) {
    private static final int WESTERN = 1252;

    /** The code pages of dBASE's language drivers, other than the Western European one of Windows. */
    private static final Map<Integer, Integer> DRIVERS = Map.ofEntries(
            Map.entry(0x01, 437),
            Map.entry(0x02, 850),
            Map.entry(0x13, 932),
            Map.entry(0x26, 866),
            Map.entry(0x4D, 936),
            Map.entry(0x4E, 949),
            Map.entry(0x4F, 950),
            Map.entry(0x64, 852),
            Map.entry(0x65, 866),
            Map.entry(0x78, 950),
            Map.entry(0x79, 949),
            Map.entry(0x7A, 936),
            Map.entry(0x7B, 932),
            Map.entry(0x7C, 874),
            Map.entry(0xC8, 1250),
            Map.entry(0xC9, 1251),
            Map.entry(0xCA, 1254),
            Map.entry(0xCB, 1253),
            Map.entry(0xCC, 1257));

    /** From the text of the .cpg, which may be empty, and byte 29 of the .dbf. */
    static CodePage of(Path file, String cpg, int driver) {
        boolean stated = !cpg.isBlank() && !cpg.strip().matches("(?i)system|ansi|oem|ldid.*");
        String name = stated ? cpg.strip() : Integer.toString(DRIVERS.getOrDefault(driver, WESTERN));
        String bare = name.toUpperCase(Locale.ROOT)
                .replaceFirst("^(?:ANSI|OEM|CP|WINDOWS|WIN)[-_ ]?(?=\\d)", "")
                .replaceFirst("^(?:ISO)?[-_ ]?8859[-_ ]?", "ISO-8859-")
                .replaceFirst("^2859(?=\\d$)", "ISO-8859-");
        // These are what programs write by default, whatever the text is in. UTF-8 that is not valid is Western too.
        if (bare.matches("UTF.?8|65001|1252|ISO-8859-1|LATIN.?1|(?:US.)?ASCII")) {
            return new CodePage(file, name, Optional.of(Charset.forName("windows-" + WESTERN)), true);
        }
        Optional<Charset> charset = Stream.of("windows-" + bare, "x-windows-" + bare, "cp" + bare, bare)
                .filter(candidate -> candidate.matches("\\w[-\\w]*+") && !candidate.startsWith("_"))
                .filter(Charset::isSupported)
                .map(Charset::forName)
                .findFirst();
        return new CodePage(file, name, charset, !stated);
    }

    String decode(byte[] bytes, int from, int length) {
        String text = new String(bytes, from, length, StandardCharsets.UTF_8);
        if (doubtful
                ? text.indexOf('\uFFFD') < 0
                : charset.isEmpty() && text.chars().allMatch(c -> c < 128)) {
            return text;
        }
        return new String(
                bytes,
                from,
                length,
                charset.orElseThrow(() -> new InputException(
                        file,
                        "its .cpg names the encoding " + Numbers.quote(name)
                                + ", which Thalweg does not know. Export the file again in UTF-8.")));
    }
}
