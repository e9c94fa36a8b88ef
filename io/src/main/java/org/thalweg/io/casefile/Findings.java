package org.thalweg.io.casefile;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.thalweg.io.InputException;

/** What comes to light while a case is read. A problem ends only the part that has it, so that all are found at once. */
final class Findings {
    private final Set<String> problems = new LinkedHashSet<>();
    private final List<String> notes = new ArrayList<>();
    private final List<Warning> warnings = new ArrayList<>();
    private final List<String> readings = new ArrayList<>();

    /** Empty if the part has a problem. */
    <T> Optional<T> attempt(Supplier<T> part) {
        try {
            return Optional.of(part.get());
        } catch (InputException e) {
            problems.add(String.valueOf(e.getMessage()));
            return Optional.empty();
        }
    }

    void check(Runnable part) {
        attempt(() -> {
            part.run();
            return true;
        });
    }

    /** Something that the user should hear before every run. */
    void note(String sentence) {
        notes.add(sentence);
    }

    /** Something that may well make the answer wrong. */
    void warn(String sentence) {
        warn(new Warning(sentence, null));
    }

    void warn(Warning warning) {
        warnings.add(warning);
    }

    List<Warning> warnings() {
        return List.copyOf(warnings);
    }

    /** How a file was understood. */
    void reading(String sentence) {
        readings.add(sentence);
    }

    List<String> problems() {
        return List.copyOf(problems);
    }

    List<String> notes() {
        return List.copyOf(notes);
    }

    List<String> readings() {
        return List.copyOf(readings);
    }
}
