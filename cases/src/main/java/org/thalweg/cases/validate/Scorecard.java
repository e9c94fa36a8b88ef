package org.thalweg.cases.validate;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonParseException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.thalweg.io.InputException;
import org.thalweg.io.text.TextFile;

/**
 * The scores of one run of a case. They are kept beside its picture, so that the page can show cases that were run at
 * different times.
 */
record Scorecard(int format, String name, boolean coarse, List<Score> scores) {
    static final int FORMAT = 1;

    private static final Gson JSON = new GsonBuilder()
            .serializeSpecialFloatingPointValues()
            .disableHtmlEscaping()
            .create();

    /** The name of the files, without an extension. */
    static String stem(String name, boolean coarse) {
        return coarse ? name + "-coarse" : name;
    }

    String stem() {
        return stem(name, coarse);
    }

    /** The scores without the run's conditions. */
    List<Score> figures() {
        return scores.stream().filter(score -> !score.isCondition()).toList();
    }

    Optional<Score> volumeError() {
        return scores.stream().filter(Score::isCondition).findFirst();
    }

    void save(Path folder) throws IOException {
        Path part = folder.resolve(stem() + ".part");
        Files.writeString(part, JSON.toJson(this).replace("{\"what\"", "\n{\"what\"") + "\n");
        Files.move(part, folder.resolve(stem() + ".json"), StandardCopyOption.ATOMIC_MOVE);
    }

    /** The full run if the folder has one, and otherwise the coarse one. */
    static Optional<Scorecard> load(Path folder, String name) {
        return Stream.of(false, true)
                .map(coarse -> folder.resolve(stem(name, coarse) + ".json"))
                .filter(Files::exists)
                .findFirst()
                .map(Scorecard::read);
    }

    private static Scorecard read(Path file) {
        String fault = "these are not scores of this version of Thalweg. Delete the file.";
        try {
            Scorecard outcome = JSON.fromJson(TextFile.read(file, 1), Scorecard.class);
            if (outcome == null || outcome.format() != FORMAT || outcome.scores() == null) {
                throw new InputException(file, fault);
            }
            return outcome;
        } catch (JsonParseException e) {
            throw new InputException(file, fault);
        }
    }
}
