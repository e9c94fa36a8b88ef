package org.thalweg.io.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.thalweg.io.casefile.Case;
import org.thalweg.io.casefile.Schedule;
import org.thalweg.io.crs.Crs;
import org.thalweg.io.results.Formula;
import org.thalweg.io.results.ResultFile;
import org.thalweg.io.results.ResultFiles;
import org.thalweg.io.results.ResultFolder;
import org.thalweg.solver.result.LayerRange;
import org.thalweg.solver.result.Product;
import org.thalweg.solver.result.Readings;
import org.thalweg.solver.result.SedimentReadings;
import org.thalweg.solver.result.StructureReadings;
import org.thalweg.solver.setup.Axis;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Layers;
import org.thalweg.solver.setup.Point;
import org.thalweg.solver.setup.Probe;
import org.thalweg.solver.setup.Raster;
import org.thalweg.solver.setup.Setup;

/** Vortex cores and spectra, of flows whose answers are known. */
class EddiesTest {
    private static final double CORE = 3;

    @TempDir
    Path folder;

    /** Lamb and Oseen's upright vortex, of 1 /s on its axis, in a current along x, in a basin of 40 x 30 x 2 m. */
    private Path run(double turning) {
        Grid grid = new Grid(Axis.uniform(0, 0.5, 80, false), Axis.uniform(0, 0.5, 60, false), Layers.uniform(0.25));
        Setup setup = Setup.on(grid, new Raster.Constant(0))
                .add(new Probe(QuarterBend.MARKUP, new Point(5, 5), 1, Double.NaN))
                .build();
        Case study = Case.of("vortex", setup, Schedule.until(100), Crs.NONE);
        Formula flow = (quantity, time, x, y, z) -> {
            double squared = (Math.pow(x - 20, 2) + Math.pow(y - 15, 2)) / (CORE * CORE);
            double rate = -turning * Math.expm1(-squared) / squared;
            return switch (quantity) {
                case LEVEL, DEPTH -> 2;
                case U, UBAR -> 1 - rate * (y - 15);
                case V, VBAR -> rate * (x - 20);
                case U_SURFACE -> time / 100;
                case RESOLVED_SHARE -> 0.8;
                default -> 0;
            };
        };
        LayerRange layers = new LayerRange(0, 8);
        try (ResultFolder results = ResultFolder.open(folder, study, false)) {
            for (int time = 50; time <= 100; time += 50) {
                flow.commit(results.maps(time), Product.MAPS, study, time, layers);
            }
            double[] one = {1};
            double[] none = {};
            for (int n = 0; n <= 400; n++) {
                double[] point = {1 + 0.2 * Math.sin(2 * Math.PI * 0.4 * n / 4), 0, 0, 0};
                results.series(new Readings(
                        n / 4.0,
                        one,
                        one,
                        one,
                        point,
                        none,
                        none,
                        none,
                        none,
                        StructureReadings.NONE,
                        SedimentReadings.NONE,
                        1,
                        1,
                        0,
                        0));
            }
            flow.commit(results.volume(100, layers), Product.VOLUME, study, 100, layers);
            flow.commit(results.mean(0, 100, layers), Product.MEAN, study, 100, layers);
        }
        return folder;
    }

    @Test
    void qIsTheSquareOfTheTurningOnTheAxisAndNegativeOutsideTheCore() {
        run(1);
        try (ResultFile volume = ResultFile.open(ResultFiles.volumes(folder).get(0));
                ResultFile maps = ResultFile.open(folder.resolve("maps.nc"))) {
            VortexField field = new VortexField(volume, maps, new int[] {10, 0, 60, 60});
            assertEquals(1, field.at(29.5, 29.5, 3), 0.08);
            assertTrue(field.at(29.5 + 4 * CORE, 29.5, 3) < 0);
        }
    }

    @Test
    void anEvenCurrentHasNoCores() {
        assertNull(Contents.read(run(0), new MapAnimation(), null).eddies().cores());
    }

    @Test
    void aSpectrumPeaksAtItsFrequencyAndSumsToTheVariance() {
        List<SeriesCurves.NamedCurve> curves =
                Contents.read(run(0), new MapAnimation(), null).spectra().get(0).curves();
        assertEquals(1, curves.size());
        double[] hertz = curves.get(0).x();
        double[] density = curves.get(0).y();
        int peak = IntStream.range(0, hertz.length)
                .boxed()
                .max(Comparator.comparingDouble(n -> density[n]))
                .orElseThrow();
        assertEquals(0.4, hertz[peak], 1e-9);
        assertEquals(0.02, Arrays.stream(density).sum() * hertz[0], 1e-4);
    }

    /** The surface runs at 0.5 m/s in the first map and 1 m/s in the second, whatever the water below does. */
    @Test
    @Timeout(120)
    void aBrowserPlaysTheSurfaceAndPausesIt() throws Exception {
        JsonObject seen = Browser.use(new HtmlReport(run(1)).write(null), """
                const part = all("#eddies .surface")[0];
                const press = (name) => all("#eddies .surface button").find((button) => button.textContent === name).click();
                const canvas = part.querySelector(".stack canvas");
                const colour = () => canvas.getContext("2d").getImageData(canvas.width / 2, canvas.height / 2, 1, 1).data.slice(0, 3).join(" ");
                press("Speed");
                part.scrollIntoView();
                const colours = new Map();
                while (colours.size < 2) {
                  colours.set(part.querySelector("output").textContent, colour());
                  await wait(20);
                }
                seen.colours = [...colours].sort().join("|");
                press("Pause");
                const paused = new Set();
                for (let n = 0; n < 20; n++, await wait(20)) paused.add(colour());
                seen.paused = paused.size;
                seen.note = texts("#eddies .surface .note");
                """);
        assertEquals("", seen.get("faults").getAsString());
        // The end and the middle of the Viridis scale.
        assertEquals("100 s,253 231 37|50 s,33 145 140", seen.get("colours").getAsString());
        assertEquals(1, seen.get("paused").getAsInt());
        assertTrue(seen.get("note").getAsString().endsWith("set output.maps_every to 5 or less."));
    }

    @Test
    @Timeout(120)
    void aBrowserShowsTheCoreOverTheBed() throws Exception {
        JsonObject seen = Browser.use(new HtmlReport(run(1)).write(null), """
                const image = all("#eddies img")[0];
                while (!image.complete) await wait(20);
                const canvas = Object.assign(document.createElement("canvas"), { width: image.naturalWidth, height: image.naturalHeight });
                const pen = canvas.getContext("2d");
                pen.drawImage(image, 0, 0);
                const isSandy = (share) => {
                  const [red, green, blue] = pen.getImageData(share * canvas.width, canvas.height / 2, 1, 1).data;
                  return red > green && green > blue && red < 1.4 * blue;
                };
                seen.sandy = [0.25, 0.5, 0.75].map(isSandy).join();
                seen.titles = texts("#eddies h3");
                seen.curves = texts("#eddies .legend span");
                image.remove();
                """);
        assertEquals("", seen.get("faults").getAsString());
        assertEquals("true,false,true", seen.get("sandy").getAsString());
        assertTrue(seen.get("titles").getAsString().endsWith("|Spectra at " + QuarterBend.MARKUP));
        assertEquals("u|slope -5/3", seen.get("curves").getAsString());
    }
}
