package org.thalweg.io.text;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.thalweg.io.InputException;

/** Decodes users' text files: UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, or else Windows-1252. */
public final class TextFile {
    private static final int SAMPLE = 1 << 18;

    private static final Charset CODE_PAGE = Charset.forName("windows-1252");

    private TextFile() {}

    /** The whole text, with every line ending in LF alone. A file of more than {@code megabytes} is refused. */
    public static String read(Path file, int megabytes) {
        checkSize(file, megabytes);
        try (InputStream in = Files.newInputStream(file)) {
            return decode(file, in.readNBytes(megabytes << 20));
        } catch (IOException e) {
            throw unreadable(file, e);
        }
    }

    /** Whether a small file is in a code page, whose letters beyond ASCII can only be guessed. */
    public static boolean inCodePage(Path file) {
        try {
            return charsetOf(Files.readAllBytes(file)).equals(CODE_PAGE);
        } catch (IOException e) {
            throw unreadable(file, e);
        }
    }

    /** The text in the bytes of a file, likewise. */
    public static String decode(Path file, byte[] bytes) throws IOException {
        if (bytes.length == 0) {
            return "";
        }
        StringWriter text = new StringWriter();
        open(file, new ByteArrayInputStream(bytes), bytes.length + 1).transferTo(text);
        return text.toString().replace("\uFEFF", "").replace("\u001A", "").replaceAll("\r\r\n|\r\n?", "\n");
    }

    /** A reader for files that are too large to hold as text, past the byte-order mark. */
    public static Reader open(Path file) throws IOException {
        InputStream in = Files.newInputStream(file);
        try {
            return open(file, in, SAMPLE);
        } catch (IOException | InputException e) {
            in.close();
            throw e;
        }
    }

    private static Reader open(Path file, InputStream bytes, int sample) throws IOException {
        InputStream in = new BufferedInputStream(bytes);
        in.mark(sample);
        byte[] start = in.readNBytes(sample);
        in.reset();
        Charset charset = charsetOf(start);
        String text = new String(start, charset);
        if (start.length == 0) {
            throw new InputException(file, "this file is empty. Save or copy it again.");
        }
        if (text.startsWith("PK\3\4") || text.startsWith("\u00D0\u00CF\u0011")) {
            throw new InputException(
                    file,
                    "this is an archive, or a workbook that is locked or not an .xlsx. Save the sheet as .xlsx or"
                            + " CSV, or unpack the archive.");
        }
        if (text.startsWith("ZDSS")) {
            throw new InputException(
                    file, "this is a HEC-DSS database. Tabulate the record in HEC-DSSVue, and save that table.");
        }
        if (text.indexOf('\0') >= 0) {
            throw new InputException(
                    file,
                    "this is not a text file, nor of another format that is read here. Is it the right file? Unpack it if it is compressed.");
        }
        BufferedReader reader = new BufferedReader(new InputStreamReader(in, charset));
        reader.mark(1);
        if (reader.read() != '\uFEFF') {
            reader.reset();
        }
        return reader;
    }

    /** The file of the same name with another extension, in either case. */
    public static Optional<Path> beside(Path file, String extension) {
        String stem = String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "");
        return Stream.of(extension, extension.toUpperCase(Locale.ROOT))
                .map(ending -> file.resolveSibling(stem + "." + ending))
                .filter(Files::isRegularFile)
                .findFirst();
    }

    /** A file's first bytes, one to a character, by which its format is told. */
    public static String start(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(4), StandardCharsets.ISO_8859_1);
        } catch (IOException e) {
            throw unreadable(file, e);
        }
    }

    /** The first thousand characters of a text, without leading blanks. */
    public static String opening(Path file) {
        try (Reader text = open(file)) {
            char[] letters = new char[1000];
            return new String(letters, 0, Math.max(0, text.read(letters))).stripLeading();
        } catch (IOException e) {
            throw unreadable(file, e);
        }
    }

    /** Refuses a file of more than {@code megabytes}. */
    public static void checkSize(Path file, int megabytes) {
        try {
            if (Files.size(file) > (long) megabytes << 20) {
                throw new InputException(
                        file,
                        "this is larger than the " + megabytes
                                + " MB that such a file may have. Is it the right file? If so, cut it down to what the run needs.");
            }
        } catch (IOException e) {
            throw unreadable(file, e);
        }
    }

    /** The message for a file that the system will not give. */
    public static InputException unreadable(Path file, IOException cause) {
        if (cause instanceof NoSuchFileException) {
            return new InputException(file, "there is no such file. Check the path.");
        }
        String reason = cause instanceof AccessDeniedException ? " (permission denied)" : "";
        return new InputException(file, "cannot be read" + reason + ". Check that it is a file that you may read.");
    }

    private static Charset charsetOf(byte[] start) {
        int first = start.length < 4 ? -1 : ByteBuffer.wrap(start).getInt();
        if (first == 0xFFFE0000 || first == 0x0000FEFF) {
            return Charset.forName("UTF-32");
        }
        if (first >>> 16 == 0xFFFE || (first & 0x00FF00FF) == 0) {
            return StandardCharsets.UTF_16LE;
        }
        if (first >>> 16 == 0xFEFF || (first & 0xFF00FF00) == 0) {
            return StandardCharsets.UTF_16BE;
        }
        boolean malformed = StandardCharsets.UTF_8
                .newDecoder()
                .decode(ByteBuffer.wrap(start), CharBuffer.allocate(start.length), false)
                .isError();
        return malformed ? CODE_PAGE : StandardCharsets.UTF_8;
    }
}
