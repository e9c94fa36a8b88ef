package org.thalweg.io.text;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.thalweg.io.InputException;

/** Decodes users' text files: UTF-8 or UTF-16, with or without a byte-order mark, or else Windows-1252. */
public final class TextFile {
    private TextFile() {}

    /** The whole text, with every line ending in LF alone. A file of more than {@code megabytes} is refused. */
    public static String read(Path file, int megabytes) {
        byte[] bytes;
        try (InputStream in = Files.newInputStream(file)) {
            bytes = in.readNBytes((megabytes << 20) + 1);
        } catch (IOException e) {
            throw unreadable(file, e);
        }
        if (bytes.length > megabytes << 20) {
            throw new InputException(
                    file,
                    "this is larger than the " + megabytes + " MB that such a file may have. Is it the right file?");
        }
        String text;
        try {
            text = charsetOf(bytes).newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException e) {
            text = new String(bytes, Charset.forName("windows-1252"));
        }
        if (text.indexOf('\0') >= 0) {
            throw new InputException(file, "this is not a text file. Save it as plain text, in UTF-8.");
        }
        return text.replace("\uFEFF", "").replace("\u001A", "").replaceAll("\r*\n|\r", "\n");
    }

    /** A reader for files that are too large to hold as text, past the byte-order mark. */
    public static BufferedReader open(Path file) throws IOException {
        InputStream in = new BufferedInputStream(Files.newInputStream(file));
        in.mark(2);
        Charset charset = charsetOf(in.readNBytes(2));
        in.reset();
        BufferedReader reader = new BufferedReader(new InputStreamReader(in, charset));
        reader.mark(1);
        if (reader.read() != '\uFEFF') {
            reader.reset();
        }
        return reader;
    }

    /** The message for a file that the system will not give. */
    public static InputException unreadable(Path file, IOException cause) {
        if (cause instanceof NoSuchFileException) {
            return new InputException(file, "there is no such file. Check the path.");
        }
        String reason = cause instanceof AccessDeniedException ? "permission denied" : cause.getMessage();
        return new InputException(file, "cannot be read (" + reason + "). Check that it is a file that you may read.");
    }

    private static Charset charsetOf(byte[] start) {
        if (start.length >= 2) {
            if ((start[0] == (byte) 0xFF && start[1] == (byte) 0xFE) || (start[0] != 0 && start[1] == 0)) {
                return StandardCharsets.UTF_16LE;
            }
            if ((start[0] == (byte) 0xFE && start[1] == (byte) 0xFF) || (start[0] == 0 && start[1] != 0)) {
                return StandardCharsets.UTF_16BE;
            }
        }
        return StandardCharsets.UTF_8;
    }
}
