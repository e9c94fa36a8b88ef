package org.thalweg.io.results;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.Stream;
import org.thalweg.io.Version;
import org.thalweg.io.casefile.Case;
import org.thalweg.io.casefile.Warning;
import org.thalweg.solver.result.Effort;

/**
 * What {@code summary.json} says of a run.
 *
 * @param steppingSeconds wall time without start-up and output
 * @param volumeError the ledger's relative imbalance
 * @param residual of the last step
 * @param resolvedShare of the turbulent energy; NaN unless this is a 3D LES with averages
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
        List<String> flowWarnings) {
    /** The least share of the turbulent energy that a large-eddy simulation resolves. */
    private static final double LEAST_RESOLVED = 0.5;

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
                List.of());
    }

    /** The warnings that only the run itself can give. */
    public List<String> doubts() {
        return Stream.concat(flowWarnings.stream(), resolution().stream()).toList();
    }

    private List<String> resolution() {
        return resolvedShare < LEAST_RESOLVED
                ? List.of("The grid resolved " + (int) (100 * resolvedShare)
                        + "% of the turbulent energy, too little to call this a large-eddy simulation: the mixing is"
                        + " mostly the closure's. Refine the grid, or set physics.turbulence to \"k-epsilon\" for"
                        + " the mean flow or \"hles\" for large horizontal eddies.")
                : List.of();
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
            number(json, "residual", residual);
            number(json, "resolved_share", resolvedShare);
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
