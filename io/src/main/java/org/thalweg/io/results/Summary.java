package org.thalweg.io.results;

import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.thalweg.io.InputException;
import org.thalweg.io.Version;
import org.thalweg.io.casefile.Case;
import org.thalweg.io.casefile.Warning;
import org.thalweg.io.text.Numbers;
import org.thalweg.io.text.TextFile;
import org.thalweg.solver.result.Effort;

/**
 * What {@code summary.json} says of a run.
 *
 * @param steppingSeconds wall time without start-up and output
 * @param volumeError the ledger's relative imbalance
 * @param residual of the last step
 * @param resolvedShare of the turbulent energy; NaN unless this is a 3D LES with averages
 * @param samplingError of the mean flow, as a share of its speed; NaN unless this is a steady river with averages
 * @param sedimentError the relative imbalance of the sediment's ledger; zero for a fixed bed
 * @param flowWarnings what the solver itself doubts
 */
public record Summary(
        long steps,
        double simulatedSeconds,
        double steppingSeconds,
        Effort effort,
        double volumeError,
        String stateSha256,
        int nodes,
        int recoveries,
        double residual,
        double resolvedShare,
        double samplingError,
        double sedimentError,
        List<String> flowWarnings) {
    /** The least share of the turbulent energy that a large-eddy simulation resolves. */
    private static final double LEAST_RESOLVED = 0.5;

    /** The greatest sampling error of means that need no warning. */
    private static final double MOST_SAMPLING_ERROR = 0.03;

    public Summary(
            long steps,
            double simulatedSeconds,
            double steppingSeconds,
            Effort effort,
            double volumeError,
            String stateSha256,
            int nodes,
            int recoveries,
            double residual,
            double resolvedShare) {
        this(
                steps,
                simulatedSeconds,
                steppingSeconds,
                effort,
                volumeError,
                stateSha256,
                nodes,
                recoveries,
                residual,
                resolvedShare,
                Double.NaN,
                0,
                List.of());
    }

    /** The warnings that only the run itself can give. */
    public List<String> doubts() {
        return Stream.of(flowWarnings, resolution(), averaging())
                .flatMap(List::stream)
                .toList();
    }

    /** The error falls as the root of the time. */
    private List<String> averaging() {
        double excess = samplingError / MOST_SAMPLING_ERROR;
        return excess > 1
                ? List.of(
                        "The averaging was too short: the mean velocities are uncertain by "
                                + Numbers.show(Numbers.round(100 * samplingError, 2))
                                + "% of the speed. Average "
                                + Numbers.show(Numbers.round(Math.ceil(excess * excess), 2))
                                + " times as long: raise time.end and go on with --resume. If the flow was still settling, start the averages later with output.average_from.")
                : List.of();
    }

    private List<String> resolution() {
        return resolvedShare < LEAST_RESOLVED
                ? List.of("The grid resolved " + (int) (100 * resolvedShare)
                        + "% of the turbulent energy, too little to call this a large-eddy simulation: the mixing is"
                        + " mostly the closure's. Refine the grid, or set physics.turbulence to \"k-epsilon\" for"
                        + " the mean flow or \"hles\" for large horizontal eddies.")
                : List.of();
    }

    /** What a folder's {@code summary.json} holds; empty until its run has finished. */
    public static Optional<JsonObject> read(Path folder) {
        Path file = folder.resolve(ResultFiles.SUMMARY);
        try {
            return Files.exists(file)
                    ? Optional.of(
                            JsonParser.parseString(TextFile.read(file, 64)).getAsJsonObject())
                    : Optional.empty();
        } catch (JsonParseException | IllegalStateException fault) {
            throw new InputException(file, "is not the JSON that the run wrote. Restore it, or remove it.");
        }
    }

    String toJson(Case study) {
        StringWriter text = new StringWriter();
        try (JsonWriter json = new JsonWriter(text)) {
            json.setIndent("  ");
            json.beginObject();
            json.name("title").value(study.title());
            json.name("steps").value(steps);
            number(json, "simulated_seconds", simulatedSeconds);
            number(json, "stepping_seconds", steppingSeconds);
            json.name("wet_cell_steps").value(effort.wetCellSteps());
            json.name("wet_cells").value(effort.wetCells());
            json.name("pressure_cycles").value(effort.pressureCycles());
            json.name("exchange_rounds").value(effort.exchangeRounds());
            number(json, "volume_error", volumeError);
            if (study.setup().sediment() != null) {
                number(json, "sediment_error", sedimentError);
            }
            number(json, "residual", residual);
            number(json, "resolved_share", resolvedShare);
            number(json, "sampling_error", samplingError);
            json.name("warnings").beginArray();
            for (String warning : Stream.concat(study.warnings().stream().map(Warning::text), doubts().stream())
                    .toList()) {
                json.value(warning);
            }
            json.endArray();
            json.name("state_sha256").value(stateSha256);
            json.name("nodes").value(nodes);
            json.name("recoveries").value(recoveries);
            json.name("vector_bits").value(effort.vectorBits());
            json.name("thalweg_version").value(Version.current());
            json.name("thalweg_format").value(Header.FORMAT);
            json.name("case_file").value(study.location());
            json.name("thalweg_case").value(study.text());
            json.endObject();
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return text + "\n";
    }

    /** JSON has no NaN or infinity. */
    private static void number(JsonWriter json, String name, double value) throws IOException {
        json.name(name).value(Double.isFinite(value) ? Double.valueOf(value) : null);
    }
}
