package org.thalweg.io.results;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.thalweg.io.crs.Reference;
import org.thalweg.solver.setup.Layers;

class GridMappingTest {
    private static final Map<Integer, String> NAMES = Map.of(
            27_700, "transverse_mercator",
            31_468, "transverse_mercator",
            2056, "oblique_mercator",
            3078, "oblique_mercator",
            28_992, "stereographic",
            27_572, "lambert_conformal_conic",
            2227, "lambert_conformal_conic",
            3035, "lambert_azimuthal_equal_area",
            3031, "polar_stereographic",
            5514, "");

    /**
     * For each code, how far from the code's own point GDAL puts a longitude and latitude by the file's system, and how
     * far PROJ puts it by CF's attributes alone, on the system's own datum.
     */
    private static final String GDAL = """
            import sys, netCDF4
            from osgeo import gdal, osr
            def system(text):
                found = osr.SpatialReference()
                found.SetFromUserInput(text)
                found.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
                return found
            def miss(base, one, other, point):
                a, b = (osr.CoordinateTransformation(base, s).TransformPoint(*point) for s in (one, other))
                return abs(a[0] - b[0]) + abs(a[1] - b[1])
            METHODS = dict(transverse_mercator='tmerc', oblique_mercator='omerc', stereographic='sterea',
                lambert_conformal_conic='lcc', lambert_azimuthal_equal_area='laea', polar_stereographic='stere')
            for code in sys.argv[1:]:
                own = system('EPSG:' + code)
                area = own.GetAreaOfUse()
                point = (0.6 * area.west_lon_degree + 0.4 * area.east_lon_degree,
                         (area.south_lat_degree + area.north_lat_degree) / 2)
                read = system(gdal.Open(f'NETCDF:{code}/maps.nc:bed').GetSpatialRef().ExportToWkt(['FORMAT=WKT2']))
                cf, alone = netCDF4.Dataset(code + '/maps.nc')['crs'].__dict__, 0
                if 'grid_mapping_name' in cf:
                    unit = own.GetLinearUnits()
                    earth = f" +a={cf['semi_major_axis']} +rf={cf['inverse_flattening']} +pm={cf['longitude_of_prime_meridian']}"
                    text = f"+proj={METHODS[cf['grid_mapping_name']]} +to_meter={unit}" + earth
                    text += f" +x_0={cf['false_easting'] * unit} +y_0={cf['false_northing'] * unit}"
                    for name, value in cf.items():
                        if name == 'standard_parallel':
                            text += f' +lat_1={value[0]} +lat_2={value[1]}' if value.size == 2 else f' +lat_ts={value}'
                        elif name.startswith(('longitude_of_c', 'longitude_of_proj', 'straight')):
                            text += f' +lon_0={value} +lonc={value}'
                        for start, key in ('latitude', 'lat_0'), ('scale', 'k_0'), ('azimuth', 'alpha'):
                            text += f' +{key}={value}' if name.startswith(start) else ''
                    alone = miss(system('+proj=longlat' + earth), system(own.ExportToProj4().split(' +towgs84')[0]
                        + f' +to_meter={unit}'), system(text), point)
                print(code, miss(system('EPSG:4326'), own, read, point), alone)
            """;

    @Test
    void resultsLieWhereGdalPutsTheTerrainByTheirTextAndByCfAlone(@TempDir Path folder) throws Exception {
        List<String> command = new ArrayList<>();
        for (Map.Entry<Integer, String> system : NAMES.entrySet()) {
            Path run = folder.resolve(system.getKey().toString());
            SkewReach.run(
                    run,
                    SkewReach.study(
                            Reference.registered(system.getKey()).orElseThrow().crs(), Layers.uniform(0.25)),
                    false,
                    32);
            try (ResultFile series = ResultFile.open(run.resolve("series.nc"))) {
                assertEquals(system.getValue(), series.attribute("crs", "grid_mapping_name"));
                assertEquals("timeSeries", series.global("featureType"));
                assertEquals("timeseries_id", series.attribute("probe_name", "cf_role"));
            }
            command.add(system.getKey().toString());
        }
        command.addAll(0, List.of(Tool.pythonWith("osgeo netCDF4"), "-c", GDAL));
        List<String> lines =
                Tool.run(folder, command.toArray(String[]::new)).lines().toList();
        assertEquals(NAMES.size(), lines.size(), lines.toString());
        for (String line : lines) {
            String[] words = line.split(" ", -1);
            assertTrue(Double.parseDouble(words[1]) < 0.01 && Double.parseDouble(words[2]) < 0.01, lines.toString());
        }
    }
}
