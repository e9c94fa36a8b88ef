package org.thalweg.io.casefile;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.thalweg.io.casefile.Folder.assertRefused;
import static org.thalweg.io.casefile.Folder.assertSays;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.thalweg.solver.setup.Closing;
import org.thalweg.solver.setup.Inlet;
import org.thalweg.solver.setup.Outflow;
import org.thalweg.solver.setup.Setup;

/** The keys of outflows, inlets, forces and the tracer. */
class ModelKeysTest {
    private Folder folder;

    @BeforeEach
    void writeCase(@TempDir Path path) {
        folder = new Folder(path);
    }

    private Outflow.Control control(String keys, String... overrides) {
        return folder.edit("level = 101.0", keys)
                .read(overrides)
                .setup()
                .outflows()
                .get(0)
                .control();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "level,Q~101,10~102,30",
                "Q (l/s);W (cm)~30000;10200~10000;10100",
                "h [m] flow~100.5 0~100.6 0~101 10~101.1 10~102 30"
            })
    void ratingReadsTheSameInAnyOrderAndUnit(String text) {
        folder.write("r.csv", text.replace('~', '\n'));
        assertEquals(101.5, control("rating = 'r.csv'").highestLevel(20), 1e-12);
    }

    @Test
    void ratingMayStandInTheCase() {
        assertEquals(101.5, control("rating = [[101, 10], [102, 30]]").highestLevel(20), 1e-12);
        assertEquals(
                101,
                control("rating = { coefficient = 0.25, exponent = 0.5, zero = 100 }")
                        .highestLevel(16),
                1e-12);
        assertSays(folder.read("outflow.rating=[[101, 1], [102, 5]]").notes(), "ends at 5 m3/s");
    }

    @Test
    void doubtfulRatingIsRefused() {
        folder.write("r.csv", "101,10\n102,30\n");
        assertRefused(() -> control("rating = 'r.csv'"), "discharge_column = ");
        assertEquals(
                101.5,
                control("rating = { file = 'r.csv', discharge_column = 2 }").highestLevel(20),
                1e-12);
        assertRefused(() -> control("rating = [[1, 10], [2, 30]]"), "below its bed");
        assertRefused(() -> control("rating = [[101, 10], [102, 5]]"), "rising pairs");
        assertRefused(() -> control("level = 101\nkind = 'free'"), "both level and kind");
    }

    @Test
    void uniformFlowFindsTheChannelsSlope() {
        folder.write(
                "dem.asc",
                Folder.grid(40, 20, 1000, 2000, 1, (x, y) -> 100 - 0.002 * (x - 1000) + Math.abs(y - 2011) / 4));
        assertEquals(0.002, ((Outflow.Uniform) control("kind = 'uniform'")).slope(), 2e-4);
        assertEquals(new Outflow.Uniform(0.01), control("kind = 'uniform'\nslope = '1 %'"));
        assertEquals(
                101,
                control("kind = 'uniform'\nslope = 0.01", "outflow.level=101").highestLevel(1));
        folder.write("dem.asc", Folder.grid(40, 20, 1000, 2000, 1, (x, y) -> 100));
        assertRefused(() -> control("kind = 'uniform'"), "needs a slope");
    }

    @Test
    void radiatingOutflowRestsAtTheLevelThatTheCaseGives() {
        assertEquals(101.5, ((Outflow.Radiating) control("kind = 'radiating'", "initial.level=101.5")).rest());
        folder.write("wave.csv", "0,101\n600,102\n");
        Outflow.Radiating wave = (Outflow.Radiating) control("kind = 'radiating'\nlevel = 'wave.csv'\nperiod = 3");
        assertEquals(101, wave.rest());
        assertEquals(101.5, wave.level().at(300));
        assertEquals(3, wave.period());
        assertRefused(() -> control("kind = 'radiating'"), "no still level");
    }

    @Test
    void windOfTenMetresASecondPullsWithAFifthOfAPascal() {
        folder.write("wind.csv", "time,east (m/s),north (m/s)\n0,0,0\n600,-6,8\n");
        Setup setup = folder.read(
                        "physics.wind=[{ file = 'wind.csv', column = 'east' }, { file = 'wind.csv', column = 'north' }]")
                .setup();
        assertEquals(-0.6 * 0.177625, setup.forces().windX().at(600), 1e-9);
        assertEquals(0.8 * 0.177625, setup.forces().windY().at(600), 1e-9);
    }

    @Test
    void headIsASlopeOverThePeriodicLength() {
        assertRefused(() -> folder.read("physics.head=0.1"), "periodic");
        assertEquals(
                0.0025,
                folder.lake("dem.asc", 2, "", "grid.periodic=x", "physics.head=10 cm")
                        .setup()
                        .physics()
                        .slopeX(),
                1e-15);
    }

    @Test
    void eachKeyReachesItsPlace() {
        assertNull(folder.read().setup().tracer());
        assertEquals(0, folder.read("inflow.concentration=2").setup().tracer().expansion());
        Setup setup = folder.append("""
                [physics]
                k_epsilon = "chen-kim"
                filter_time = "1 min"
                surface_tension = 0.07
                surface_diffusion = 2
                [vegetation]
                height = "2 ft"
                density = 3
                [tracer]
                initial = 4
                profile = [[99, 30], [101, 0]]
                expansion = 0.001
                diffusivity = 1e-9
                outside = 35
                """)
                .read(
                        "initial.k=0.1",
                        "initial.epsilon=0.2",
                        "inflow.eddies=recycled",
                        "inflow.distance=20",
                        "inflow.opening=0.3",
                        "inflow.relaxation=5")
                .setup();
        assertEquals(new Closing(Closing.Form.CHEN_KIM, 60, 0.1, 0.2), setup.closing());
        assertEquals(
                new Inlet(5, Inlet.Eddies.RECYCLED, 20, 0.3, null, Inlet.DEFAULT.concentration()),
                setup.inflows().get(0).inlet());
        assertEquals(0.07, setup.forces().surfaceTension());
        assertEquals(2, setup.forces().surfaceDiffusion());
        assertEquals(0.6096, setup.forces().vegetation().height().at(1, 1));
        assertEquals(3, setup.forces().vegetation().density().at(1, 1));
        assertEquals(
                19,
                setup.tracer().initial().at(1, 1) + setup.tracer().byElevation().at(100));
        assertEquals(0.001, setup.tracer().expansion());
        assertEquals(1e-9, setup.tracer().diffusivity());
        assertEquals(35, setup.tracer().outside());
        assertRefused(() -> folder.read("inflow.distance=20"), "has no effect");
    }
}
