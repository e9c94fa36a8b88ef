package org.thalweg.cases.validate;

import java.awt.AWTError;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.thalweg.cases.Figures;
import org.thalweg.cases.Measurements;
import org.thalweg.io.InputException;
import org.thalweg.io.results.DiskException;
import org.thalweg.solver.DivergedException;

/** One invocation of {@code thalweg validate}. */
public final class Validator {
    private static final String SCORABLE = "green-river";

    private final List<Validation> cases;
    private final StatedMisses stated;
    private final Options options;
    private final PrintWriter out;
    private final PrintWriter err;

    Validator(List<Validation> cases, StatedMisses stated, Options options, PrintWriter out, PrintWriter err) {
        this.cases = cases;
        this.stated = stated;
        this.options = options;
        this.out = out;
        this.err = err;
    }

    public static Validator of(List<Validation> cases, Options options, PrintWriter out, PrintWriter err)
            throws IOException {
        return new Validator(cases, StatedMisses.bundled(), options, out, err);
    }

    /**
     * Runs the named cases, or all that are not on request if none is named.
     *
     * @return whether nothing failed
     * @throws InputException before any case has run, for an unknown name, missing data or a folder that will not do
     */
    public boolean run(List<String> names) {
        List<Validation> chosen = choose(names);
        Path folder = options.folder().resolve(Page.FOLDER);
        Page.checkReplaceable(options.folder());
        cases.forEach(validation -> Outcome.load(folder, validation.about().name()));
        try {
            Files.createDirectories(folder);
        } catch (IOException e) {
            throw new InputException(folder, "this folder cannot be made. Choose another with -o.");
        }
        int failures = 0;
        int misses = 0;
        int skipped = 0;
        for (Validation validation : chosen) {
            Validation.About about = validation.about();
            if (!about.data().isEmpty() && !Measurements.holds(about.data())) {
                say(out, about.name() + ": skipped, since THALWEG_DATA does not hold \"" + about.data() + "\"");
                skipped++;
                continue;
            }
            Outcome outcome;
            try {
                outcome = run(validation, folder);
                Page.write(options.folder(), cases, stated);
            } catch (IOException e) {
                throw new DiskException(folder, e);
            }
            for (Score score : outcome.scores()) {
                misses += score.met() ? 0 : 1;
                failures += judge(outcome, score) ? 0 : 1;
            }
        }
        say(
                out,
                "Cases run: " + (chosen.size() - skipped) + ". Skipped: " + skipped + ". Misses: " + misses
                        + (options.hold() ? ", of which new or worse: " + failures : "") + ". See "
                        + Page.file(options.folder()));
        return failures == 0 && !(options.hold() && skipped > 0);
    }

    private List<Validation> choose(List<String> names) {
        if (options.finishedRun() != null && (options.quick() || !names.equals(List.of(SCORABLE)))) {
            throw new InputException(
                    "--score is for a full run of one case. Use: thalweg validate " + SCORABLE + " --score DIR");
        }
        if (names.isEmpty()) {
            return cases.stream()
                    .filter(validation -> validation.about().cost() != Validation.Cost.ON_REQUEST)
                    .toList();
        }
        return names.stream().distinct().map(this::named).toList();
    }

    private Validation named(String name) {
        Validation found = cases.stream()
                .filter(validation -> validation.about().name().equals(name))
                .findFirst()
                .orElseThrow(() -> new InputException("there is no case \"" + name + "\". Choose from "
                        + cases.stream()
                                .map(validation -> validation.about().name())
                                .collect(Collectors.joining(", "))
                        + ", or name none to run them all."));
        if (!found.about().data().isEmpty()) {
            Measurements.folder(found.about().data());
        }
        return found;
    }

    private Outcome run(Validation validation, Path folder) throws IOException {
        Validation.About about = validation.about();
        boolean coarse = options.quick() && about.cost() != Validation.Cost.QUICK;
        say(out, Outcome.stem(about.name(), coarse) + ": " + about.title());
        Trial trial = new Trial(options, coarse, line -> say(err, line));
        long start = System.nanoTime();
        try {
            validation.run(trial);
        } catch (DivergedException e) {
            say(out, "  " + e.getMessage());
            trial.atMost("runs that diverged", 1, 0);
        }
        say(err, "  took " + Figures.digits(1e-9 * (System.nanoTime() - start)) + " s");
        Outcome outcome = new Outcome(Outcome.FORMAT, about.name(), coarse, trial.scores());
        outcome.save(folder);
        Path picture = folder.resolve(outcome.stem() + ".png");
        Files.deleteIfExists(picture);
        try {
            if (!trial.panels().isEmpty()) {
                Panel.draw(trial.panels(), picture);
            }
        } catch (LinkageError | InternalError | AWTError e) {
            say(
                    err,
                    "  No picture: this Java cannot draw text (" + e + "). Install a full JDK, fontconfig and a font.");
        }
        return outcome;
    }

    /** Prints a score, and says whether the command may still succeed. */
    private boolean judge(Outcome outcome, Score score) {
        Optional<StatedMisses.Miss> miss = stated.find(outcome, score);
        boolean held = !score.met() && miss.filter(known -> known.holds(score)).isPresent();
        String remark = miss.map(known -> score.met()
                        ? ", though stated as a miss"
                        : (held ? ", stated as " : ", worse than the stated ") + Figures.digits(known.figure()))
                .orElse("");
        say(
                out,
                String.format(
                                Locale.ROOT,
                                "  %-66s %9s  %-15s %s",
                                score.what(),
                                Figures.digits(score.figure()),
                                score.band(),
                                score.verdict() + remark)
                        .stripTrailing());
        return score.met() || (options.hold() && held);
    }

    private static void say(PrintWriter to, String line) {
        to.println(line);
        to.flush();
    }
}
