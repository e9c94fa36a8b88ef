package org.thalweg.io.results;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;
import org.thalweg.io.crs.Crs;
import org.thalweg.solver.result.Quantity;
import org.thalweg.solver.setup.Layers;

/** The programs that users have. Cell (10, 6) is wet at all times. */
@ParameterizedClass(name = "with libnetcdf: {0}")
@ValueSource(booleans = {false, true})
class OtherReadersTest {
    private static final String VOLUME = "volumes/flow_000001.nc";
    private static final double LEVEL = SkewReach.value(Quantity.LEVEL, 120, 10, 6, 0);
    private static final double U = (float) SkewReach.value(Quantity.U, 120, 10, 6, 5785);

    @Parameter
    boolean compressed;

    @TempDir
    Path folder;

    @BeforeEach
    void writeResults() {
        SkewReach.run(folder, SkewReach.study(), compressed, 32);
    }

    private String run(String... command) throws Exception {
        return Tool.run(folder, command).strip();
    }

    @Test
    void ncdumpReadsEveryFile() throws Exception {
        assertEquals(compressed ? "netCDF-4" : "64-bit offset", run("ncdump", "-k", VOLUME));
        for (String file : List.of("maps.nc", "series.nc", "mean.nc", VOLUME)) {
            String dump = run("ncdump", "-t", file);
            assertTrue(dump.contains("\"2020-05-01 06:32\" ;"), file);
            assertTrue(dump.contains(" _,"), file);
        }
    }

    @Test
    void xarrayDecodesTimesNamesAndFill() throws Exception {
        String script = """
                import xarray as xr
                at = dict(x=644891, y=4472013)
                maps = xr.open_dataset("maps.nc", decode_coords="all")
                print(str(maps.time.values[-1])[:19], float(maps.level.sel(at)[-1]), "crs" in maps.coords)
                flow = xr.open_dataset("volumes/flow_000001.nc")
                print(float(flow.u.sel(at).sel(z=1446.375)[0]), bool(flow.u[0, :, -1, 0].isnull().all()))
                mean = xr.open_dataset("mean.nc").load()
                print(str(mean.time_bounds.values[0, 0])[:19], float(mean.level.sel(at)[0]))
                series = xr.open_dataset("series.nc").swap_dims(probe="probe_name")
                print(float(series.probe_u.sel(probe_name="Br\\u00fccke \\u6a4b")[0]), *series.boundary_name.values)
                """;
        assertEquals(
                List.of(
                        "2020-05-01T06:32:00 " + LEVEL + " True",
                        U + " True",
                        "2020-05-01T06:31:00 " + LEVEL,
                        "1.25 upstream downstream"),
                run(Tool.pythonWith("xarray netCDF4"), "-W", "ignore", "-c", script)
                        .lines()
                        .toList());
    }

    @Test
    void cdoSelectsByTimeLevelAndPlace() throws Exception {
        for (String file : List.of("maps.nc", "mean.nc", VOLUME)) {
            String report = run("cdo", "sinfon", file);
            assertTrue(report.contains("transverse_mercator") && report.contains("2020-05-01 06:32:00"), report);
            assertFalse(report.contains("Warning"), report);
        }
        String cell = "-selindexbox,11,11,7,7";
        String level = run("cdo", "-s", "outputf,%.9f", cell, "-seltimestep,3", "-selname,level", "maps.nc");
        assertEquals(LEVEL, Double.parseDouble(level), 1e-9);
        String u = run("cdo", "-s", "outputf,%.9f", cell, "-sellevel,1446.375", "-selname,u", VOLUME);
        assertEquals(U, Double.parseDouble(u), 1e-9);
        String discharge = run("cdo", "-s", "outputf,%.1f", "-timmean", "-selname,boundary_discharge", "series.nc");
        assertEquals(List.of("241.0", "-239.0"), discharge.lines().toList());
    }

    @Test
    void gdalPlacesTheFieldsOnTheTerrain() throws Exception {
        assertPlaced("maps.nc", SkewReach.UTM);
        assertPlaced("mean.nc", SkewReach.UTM);
        assertEquals(LEVEL, sample("maps.nc:level", 3, 1), 1e-9);
        assertEquals(SkewReach.bed(10, 6), sample("mean.nc:bed", 1, 1), 1e-9);
        assertEquals(U, sample(VOLUME + ":u", 6, 1), 1e-9);
    }

    @Test
    void gdalPlacesATerrainInFeetAndOneWithoutASystem() throws Exception {
        SkewReach.run(folder.resolve("feet"), SkewReach.study(SkewReach.FEET, Layers.uniform(0.25)), compressed, 32);
        assertPlaced("feet/mean.nc", SkewReach.FEET);
        assertEquals(LEVEL, sample("feet/mean.nc:level", 1, SkewReach.FEET.metresPerUnit()), 1e-9);
        SkewReach.run(folder.resolve("local"), SkewReach.study(Crs.NONE, Layers.uniform(0.25)), compressed, 32);
        assertPlaced("local/mean.nc", Crs.NONE);
    }

    private void assertPlaced(String file, Crs crs) throws Exception {
        String report = run("gdalinfo", "-json", "NETCDF:" + file + ":level");
        assertFalse(report.contains("Warning"), report);
        JsonObject info = JsonParser.parseString(report).getAsJsonObject();
        double unit = crs.metresPerUnit();
        assertArrayEquals(
                new double[] {
                    SkewReach.WEST / unit, 2 / unit, 0, (SkewReach.SOUTH + 2 * SkewReach.NY) / unit, 0, -2 / unit
                },
                new Gson().fromJson(info.get("geoTransform"), double[].class),
                1e-6);
        if (crs.known()) {
            String wkt = info.getAsJsonObject("coordinateSystem").get("wkt").getAsString();
            assertTrue(wkt.endsWith("ID[\"EPSG\"," + crs.epsg() + "]]"), wkt);
        }
    }

    /** The value at the map position of cell (10, 6). */
    private double sample(String variable, int band, double unit) throws Exception {
        String x = String.format(Locale.ROOT, "%.3f", (SkewReach.WEST + 21) / unit);
        String y = String.format(Locale.ROOT, "%.3f", (SkewReach.SOUTH + 13) / unit);
        return Double.parseDouble(
                run("gdallocationinfo", "-valonly", "-geoloc", "-b", "" + band, "NETCDF:" + variable, x, y));
    }
}
