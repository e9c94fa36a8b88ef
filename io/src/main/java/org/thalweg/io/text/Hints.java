package org.thalweg.io.text;

import java.util.List;
import java.util.OptionalDouble;

/** What the case says about a file, to settle what the file leaves open. */
public interface Hints {
    /** For a file that no case names. */
    Hints NONE = new Hints() {
        @Override
        public String text(String key) {
            return "";
        }

        @Override
        public List<String> texts(String key, int count) {
            return List.of();
        }

        @Override
        public OptionalDouble number(String key, Dimension dimension) {
            return OptionalDouble.empty();
        }

        @Override
        public String advice(String key, String example) {
            return "save the file with commas, decimal points, and headings such as x,y,z (m).";
        }
    };

    /** The key's text, or empty. */
    String text(String key);

    /** The key's list of exactly {@code count} texts, or none. */
    List<String> texts(String key, int count);

    /** The key's number in SI. */
    OptionalDouble number(String key, Dimension dimension);

    /** How to set a key, as the end of a sentence such as: add unit = "ft" under [terrain]. The file must bear the example out. */
    String advice(String key, String example);

    /**
     * The same for a key whose value the file does not bear out. Users paste what a message suggests, so in place of an
     * example it shows dots, which no key takes.
     */
    default String ask(String key) {
        return advice(key, "\"...\"");
    }
}
