package org.thalweg.cases.flows;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.thalweg.cases.Curve;
import org.thalweg.cases.SampledField;
import org.thalweg.cases.validate.ValidationFlow;
import org.thalweg.solver.result.Quantity;
import org.thalweg.solver.setup.Axis;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Layers;
import org.thalweg.solver.setup.Line;
import org.thalweg.solver.setup.Point;
import org.thalweg.solver.setup.Probe;
import org.thalweg.solver.setup.Raster;
import org.thalweg.solver.setup.Roughness;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.SetupBuilder;
import org.thalweg.solver.setup.Start;
import org.thalweg.solver.setup.Survey;

/** A vertical slice: a channel one cell wide whose walls hold nothing back. */
record Slice(Grid grid) {
    static Slice of(double from, double to, double dx, Layers layers) {
        return of(Axis.uniform(from, dx, (int) Math.round((to - from) / dx), false), layers);
    }

    static Slice of(Axis x, Layers layers) {
        return new Slice(new Grid(x, Axis.uniform(0, x.width(0), 1, false), layers));
    }

    /** Eight columns of uniform flow. */
    static Slice periodic(double dx, Layers layers) {
        return of(Axis.uniform(0, dx, 8, true), layers);
    }

    double width() {
        return grid.y().width(0);
    }

    Raster raster(DoubleUnaryOperator ofX) {
        return Raster.of(grid, (x, y) -> ofX.applyAsDouble(x));
    }

    SetupBuilder over(DoubleUnaryOperator bed) {
        return Setup.on(grid, Survey.of(grid, 4, (x, y) -> bed.applyAsDouble(x)))
                .wallRoughness(Roughness.SLIP);
    }

    /** A level and a depth-mean velocity, without noise. */
    Start start(DoubleUnaryOperator level, DoubleUnaryOperator u) {
        return new Start(new Start.Water(raster(level), raster(u), new Raster.Constant(0)), 0, 1);
    }

    Line across(double x) {
        return Line.of(x, 0, x, width());
    }

    Probe probe(double x) {
        return new Probe("x = " + x, new Point(x, width() / 2));
    }

    /** A map against x, with NaN where it is dry. */
    Curve along(SampledField map) {
        return Curve.of(grid.x().cells(), grid.x()::centre, i -> map.at(i, 0));
    }

    /** Layer {@code k} against x. */
    Curve along(SampledField volume, int k) {
        return Curve.of(grid.x().cells(), grid.x()::centre, i -> volume.at(i, 0, k));
    }

    /** The wet cells of the column at {@code x} between two elevations, against the elevation of their layers. */
    Curve column(SampledField volume, double x, double bottom, double top) {
        Layers layers = grid.layers();
        int[] wet = IntStream.rangeClosed(layers.layerAt(bottom), layers.layerAt(top))
                .filter(k -> !Double.isNaN(volume.near(x, 0, k)))
                .toArray();
        return Curve.of(wet.length, n -> layers.centre(wet[n]), n -> volume.near(x, 0, wet[n]));
    }

    /** The depth against x, with zero where it is dry. */
    Curve depth(ValidationFlow flow) {
        return along(flow.map(Quantity.DEPTH)).map((x, depth) -> Double.isNaN(depth) ? 0 : depth);
    }
}
