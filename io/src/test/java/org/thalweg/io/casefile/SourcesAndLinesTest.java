package org.thalweg.io.casefile;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.thalweg.io.casefile.Folder.assertRefused;
import static org.thalweg.io.casefile.Folder.assertSays;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.thalweg.io.plan.BoundaryRemarks;
import org.thalweg.io.plan.Estimate;
import org.thalweg.io.plan.SetupMap;
import org.thalweg.solver.model.Solver;
import org.thalweg.solver.setup.Point;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.WaterSource;

class SourcesAndLinesTest {
    @Test
    void aSourceHasAPointOrTheColumnsUnderItsPolygon(@TempDir Path path) {
        Setup setup = new Folder(path).append("""
                [[source]]
                at = [1011, 2005]
                discharge = "-86.4 ML/d"
                [[source]]
                polygon = [[1020, 2004], [1026, 2004], [1026, 2008], [1020, 2008]]
                discharge = [[0, 0], [60, 2]]
                concentration = 5
                [[source]]
                polygon = [[1030.1, 2004.1], [1030.5, 2004.1], [1030.5, 2004.5]]
                discharge = 1
                """).read().setup();
        List<WaterSource> sources = setup.sources();
        assertEquals(List.of(new Point(1011, 2005)), sources.get(0).points());
        assertEquals(-1, sources.get(0).discharge().at(0), 1e-12);
        assertEquals(6, sources.get(1).points().size());
        assertEquals(5, sources.get(1).concentrations().get(0).at(0));
        assertEquals(1, sources.get(2).points().size());
        assertNotNull(setup.tracer());
    }

    @Test
    void rainNeedsItsUnitAndNoOtherWater(@TempDir Path path) {
        Folder folder = new Folder(path);
        folder.write("case.toml", "terrain.file = 'dem.asc'\ngrid = {dx = 2, dz = 0.1}\nbed.ks = 0\ntime.end = 60\n");
        folder.write("storm.csv", "time (s),rain (mm/h)\n0,0\n60,72\n");
        Setup setup = folder.read("physics.rain=36 mm/h").setup();
        Solver.check(setup);
        assertNull(setup.start().water());
        assertEquals(1e-5, setup.rain().at(0), 1e-18);
        assertEquals(1e-5, folder.read("physics.rain=storm.csv").setup().rain().at(30), 1e-18);
        assertRefused(() -> folder.read("physics.rain=20"), "\"20 mm/h\"");
    }

    @Test
    void anExtensionIsToldAndDrawn(@TempDir Path path) {
        Case study = new Folder(path).read("inflow.line=[[1000, 2008], [1000, 2012]]");
        Estimate estimate = new Estimate(study);
        BoundaryRemarks remarks = BoundaryRemarks.of(estimate);
        assertSays(remarks.notes(), "\"top\" was extended by 8 m beyond its first point and 8 m beyond its second");
        assertSays(remarks.warnings(), "[[source]]");
        assertSays(SetupMap.of(study, estimate), "inflow top, as extended");
    }

    @Test
    void linesFromBankToBankNeedNoRemark(@TempDir Path path) {
        assertEquals(
                new BoundaryRemarks(List.of(), List.of()), BoundaryRemarks.of(new Estimate(new Folder(path).read())));
    }

    @Test
    void aDepthThatSlowFlowCannotHoldIsWarnedOf(@TempDir Path path) {
        Folder folder = new Folder(path);
        assertSays(
                BoundaryRemarks.of(new Estimate(folder.read("inflow.depth=1"))).warnings(), "not supercritical");
        assertEquals(
                List.of(),
                BoundaryRemarks.of(new Estimate(folder.read("inflow.depth=0.2")))
                        .warnings());
        assertRefused(() -> folder.read("inflow.depth=0.2", "inflow.opening=0.2"), "both opening and depth");
    }
}
