package org.thalweg.cases.validate;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlTable;

/** The misses that are known and explained, in {@code misses.toml}. They stay misses: stating one moves no band. */
record StatedMisses(List<Miss> all) {
    /** The share of its stated figure by which a miss may drift, since any change reshuffles a turbulent flow. */
    static final double DRIFT = 0.1;

    /** {@code run} is the case's name, with "-coarse" for its coarse version. */
    record Miss(String run, String what, double figure, String diagnosis) {
        /** Whether a figure misses on the same side as this one, and by no more. */
        boolean holds(Score score) {
            double drift = DRIFT * Math.abs(figure);
            return score.figure() >= Math.min(score.least(), figure - drift)
                    && score.figure() <= Math.max(score.most(), figure + drift)
                    && (score.figure() < score.least() ? figure < score.least() : figure > score.most());
        }
    }

    static StatedMisses bundled() throws IOException {
        try (InputStream in = Objects.requireNonNull(StatedMisses.class.getResourceAsStream("misses.toml"))) {
            return parse(new String(in.readAllBytes(), StandardCharsets.UTF_8));
        }
    }

    static StatedMisses parse(String text) {
        TomlParseResult toml = Toml.parse(text);
        if (toml.hasErrors()) {
            throw new IllegalStateException("misses.toml: " + toml.errors().get(0));
        }
        List<Miss> all = new ArrayList<>();
        TomlArray causes = toml.getArrayOrEmpty("cause");
        for (int n = 0; n < causes.size(); n++) {
            TomlTable cause = causes.getTable(n);
            String diagnosis = Objects.requireNonNull(cause.getString("diagnosis"), "diagnosis");
            TomlArray misses = cause.getArrayOrEmpty("misses");
            for (int m = 0; m < misses.size(); m++) {
                TomlArray miss = misses.getArray(m);
                all.add(new Miss(
                        miss.getString(0), miss.getString(1), ((Number) miss.get(2)).doubleValue(), diagnosis.strip()));
            }
        }
        return new StatedMisses(all);
    }

    Optional<Miss> find(Scorecard outcome, Score score) {
        return all.stream()
                .filter(miss -> !score.isCondition())
                .filter(miss -> miss.run().equals(outcome.stem()) && miss.what().equals(score.what()))
                .findFirst();
    }
}
