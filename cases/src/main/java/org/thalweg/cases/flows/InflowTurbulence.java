package org.thalweg.cases.flows;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.thalweg.cases.Curve;
import org.thalweg.cases.SampledField;
import org.thalweg.cases.validate.Panel;
import org.thalweg.cases.validate.Trial;
import org.thalweg.cases.validate.Validation;
import org.thalweg.cases.validate.ValidationFlow;
import org.thalweg.solver.result.Product;
import org.thalweg.solver.result.Quantity;
import org.thalweg.solver.setup.Axis;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Inflow;
import org.thalweg.solver.setup.Inlet;
import org.thalweg.solver.setup.Inlet.Eddies;
import org.thalweg.solver.setup.Line;
import org.thalweg.solver.setup.Numerics;
import org.thalweg.solver.setup.Outflow;
import org.thalweg.solver.setup.Physics;
import org.thalweg.solver.setup.Roughness;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.SetupBuilder;
import org.thalweg.solver.setup.Table;

/** Whether water arrives with the turbulence that an endless channel would have given it. The depth is 1 m. */
record InflowTurbulence(About about, Numerics.Advection advection, List<Eddies> kinds) implements Validation {
    private static final OpenChannel.Conditions CHANNEL = OpenChannel.Conditions.LOG_LAW;
    private static final double WIDTH = 3;
    private static final double LENGTH = 12;

    static final InflowTurbulence DEFAULT = new InflowTurbulence(
            new About("inflow-turbulence", "Turbulence at an inflow", Cost.SLOW, "", """
            The channel of `open-channel-rough`, between frictionless walls, on cells of 0.19 x 0.125 x 0.0625 depths. It
            runs periodic, and then 12 depths long behind an inflow with the default, synthetic eddies. After 8 turnovers, u rms
            is averaged for 8, five depths from the inflow and from 0.1 to 0.7 of the depth."""),
            Numerics.DEFAULT.advection(),
            List.of(Inlet.DEFAULT.eddies()));
    static final InflowTurbulence RECYCLED = new InflowTurbulence(
            new About(
                    "inflow-turbulence-recycled",
                    "The same with eddies from downstream and central advection",
                    Cost.ON_REQUEST,
                    "",
                    """
            As `inflow-turbulence`, with central advection, and with recycled eddies or an approach section, both read 8 depths
            downstream. The match needs such a grid: on 0.25 x 0.19 x 0.083 depths, both inflows give 70 to 85% more than the
            periodic channel."""),
            Numerics.Advection.CENTRAL,
            List.of(Eddies.RECYCLED, Eddies.APPROACH));

    @Override
    public void run(Trial trial) {
        Curve periodic = rms(trial, null);
        Panel panel = trial.panel("Five depths from the inflow", "z / H", "u rms / u*")
                .reference("periodic", periodic);
        for (Eddies kind : kinds) {
            String name = kind.name().toLowerCase(Locale.ROOT);
            Curve rms = rms(trial, kind);
            double error = 100
                    * (rms.between(0.1, 0.7).mean() / periodic.between(0.1, 0.7).mean() - 1);
            trial.within(name + ": u rms, % off the periodic channel's", error, 25);
            panel.line(name, rms);
        }
    }

    private Curve rms(Trial trial, @Nullable Eddies kind) {
        // No coarser grid will do, so the quick form has this one too.
        int ny = 24;
        int nz = 16;
        int nx = 64;
        Setup endless = CHANNEL.setup(nx, ny, nz, Physics.DEFAULT.turbulence(), advection);
        Grid grid = new Grid(
                Axis.uniform(0, LENGTH / nx, nx, kind == null),
                Axis.uniform(0, WIDTH / ny, ny, false),
                endless.grid().layers());
        double turnover = 1 / CHANNEL.frictionVelocity();
        SetupBuilder setup = endless.toBuilder()
                .terrain(grid, endless.bed())
                .wallRoughness(Roughness.SLIP)
                .start(PerturbedStart.current(grid, 1, CHANNEL.speed(), 1))
                .averageFrom(8 * turnover);
        if (kind != null) {
            setup.add(new Inflow(
                            "inflow",
                            Line.of(0, 0, 0, WIDTH),
                            Table.constant(CHANNEL.speed() * WIDTH),
                            Inlet.DEFAULT.withEddies(kind, kind == Eddies.AUTO ? 0 : 8)))
                    .add(new Outflow(
                            "outflow", Line.of(LENGTH, 0, LENGTH, WIDTH), new Outflow.Level(Table.constant(1))));
        }
        try (ValidationFlow flow = trial.start(setup.build())) {
            flow.advanceTo(16 * turnover);
            SampledField variance = flow.fields(Product.MEAN).get(Quantity.UU);
            int i = grid.x().cellAt(5);
            return Curve.of(
                    nz - 1,
                    grid.layers()::centre,
                    k -> turnover
                            * Math.sqrt(Curve.of(ny, j -> j, j -> variance.at(i, j, k))
                                    .mean()));
        }
    }
}
