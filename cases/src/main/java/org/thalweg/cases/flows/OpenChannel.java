package org.thalweg.cases.flows;

import static org.thalweg.solver.setup.Physics.GRAVITY;

import org.thalweg.cases.Curve;
import org.thalweg.cases.Flume;
import org.thalweg.cases.Measurements;
import org.thalweg.cases.validate.Panel;
import org.thalweg.cases.validate.Trial;
import org.thalweg.cases.validate.Validation;
import org.thalweg.cases.validate.ValidationFlow;
import org.thalweg.solver.setup.Axis;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Layers;
import org.thalweg.solver.setup.Numerics;
import org.thalweg.solver.setup.Numerics.Advection;
import org.thalweg.solver.setup.Physics;
import org.thalweg.solver.setup.Physics.Turbulence;
import org.thalweg.solver.setup.Raster;
import org.thalweg.solver.setup.Roughness;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.Start;

/** Fully developed turbulence in a wide channel. Figures are in units of the depth and the friction velocity. */
record OpenChannel(About about, Conditions reference, Advection advection, int nx, int ny, int nz)
        implements Validation {
    private static final String DATA = "channel-dns";

    static final OpenChannel PAPER = new OpenChannel(
            new About("open-channel", "Open channel, Re 20,000, Fr 1.2", Cost.SLOW, DATA, """
            A smooth channel 6 depths long and 3 wide, periodic both ways, on the 50 x 40 x 30 grid of the KULES paper.
            The slope fixes the friction velocity, and the bulk velocity is the result. After 15 turnovers (depth over
            friction velocity) it is averaged for 15. The reference is the direct simulation of a closed channel at Re_tau
            1000 by Lee and Moser (2015, J. Fluid Mech. 774), so profiles are compared from 0.1 to 0.7 of the depth, by
            their worst point."""),
            Conditions.DNS_1000,
            Numerics.DEFAULT.advection(),
            50,
            40,
            30);
    static final OpenChannel CENTRAL = PAPER.central(
            Cost.SLOW, " The paper prefers it on a uniform grid. Plain `smagorinsky` is shown beside it.");
    static final OpenChannel FINE = new OpenChannel(
            new About(
                    "open-channel-fine",
                    "Open channel on the paper's fine grid",
                    Cost.ON_REQUEST,
                    DATA,
                    "As `open-channel`, on 66 x 64 x 112 cells in equal layers. The first noise is 5% in place of 20%,"
                            + " which on these cells throws up waves that break, and so it settles for 25 turnovers."),
            Conditions.DNS_1000,
            Numerics.DEFAULT.advection(),
            66,
            64,
            112);
    static final OpenChannel FINE_CENTRAL = FINE.central(Cost.ON_REQUEST, "");
    static final OpenChannel HIGH_REYNOLDS = new OpenChannel(
            new About(
                    "open-channel-5200",
                    "Open channel at Re_tau 5200",
                    Cost.SLOW,
                    DATA,
                    "As `open-channel`, with less viscosity, against the direct simulation at Re_tau 5200."),
            Conditions.DNS_5200,
            Numerics.DEFAULT.advection(),
            50,
            40,
            30);
    static final OpenChannel ROUGH = new OpenChannel(
            new About("open-channel-rough", "Open channel with a rough bed", Cost.SLOW, DATA, """
            As `open-channel`, 1 m deep at 1 m/s over sand of 20 mm. The velocity is compared with the log law,
            2.5 ln(z / ks) + 8.5, and u rms with the smooth channel at Re_tau 5200, which shares its outer layer."""),
            Conditions.LOG_LAW,
            Numerics.DEFAULT.advection(),
            50,
            40,
            30);

    private static final double LOW = 0.1;
    private static final double HIGH = 0.7;

    /** Depth, m; bulk velocity, m/s, and over the friction velocity; sand roughness, m; and the name of the DNS. */
    record Conditions(double depth, double speed, double bulk, double reynolds, double sand, String dns) {
        static final Conditions DNS_1000 = new Conditions(0.03048, 0.6562, 1 / 5.00256e-2, 1000.512, 0, "1000");
        static final Conditions DNS_5200 = new Conditions(0.03048, 0.6562, 1 / 4.14872e-2, 5185.897, 0, "5200");
        static final Conditions LOG_LAW = new Conditions(1, 1, 2.5 * StrictMath.log(50) + 6, 63_400, 0.02, "5200");

        double frictionVelocity() {
            return speed / bulk;
        }

        /** A column of the direct simulation against height. */
        private Curve simulated(int column) {
            Curve curve = Measurements.read(DATA, "LM_Channel_Retau" + dns + ".txt", 22)
                    .curve(0, column);
            return curve.scaled(1 / curve.transposed().max(), 1).between(0.01, 1);
        }

        Curve velocity() {
            return sand > 0 ? simulated(21).map((z, u) -> 2.5 * StrictMath.log(z * depth / sand) + 8.5) : simulated(21);
        }

        Curve rms() {
            return simulated(12).map((z, variance) -> Math.sqrt(variance));
        }

        Setup setup(int nx, int ny, int nz, Turbulence closure, Advection advection) {
            Grid grid = new Grid(
                    Axis.uniform(0, 6 * depth / nx, nx, true),
                    Axis.uniform(0, 3 * depth / ny, ny, true),
                    Layers.uniform(depth / nz));
            double friction = frictionVelocity();
            return Setup.on(grid, new Raster.Constant(0))
                    .bedRoughness(Roughness.sand(sand))
                    .physics(new Physics(
                            closure, friction * depth / reynolds, friction * friction / (GRAVITY * depth), 0))
                    .numerics(PerturbedStart.numerics(advection))
                    .start(PerturbedStart.current(grid, depth, speed, 1))
                    .build();
        }
    }

    private OpenChannel central(Cost cost, String remark) {
        About same = new About(
                about.name() + "-central",
                "The same with central advection",
                cost,
                DATA,
                "As `" + about.name() + "`, with `advection = \"central\"`." + remark);
        return new OpenChannel(same, reference, Advection.CENTRAL, nx, ny, nz);
    }

    @Override
    public void run(Trial trial) {
        double z = 1 / reference.depth();
        double u = 1 / reference.frictionVelocity();
        ChannelStatistics les = statistics(trial, Physics.DEFAULT.turbulence());
        Curve velocity = les.velocity().scaled(z, u);
        Curve rms = les.rms().scaled(z, u);
        Curve stress = les.totalStress().scaled(z, u * u);
        Curve linear = Curve.sample(0, 1, 2, height -> 1 - height);
        trial.percentOff("bulk velocity over u*", les.bulk().mean() * u, reference.bulk(), 5);
        trial.within(
                "U+, worst difference",
                velocity.between(LOW, HIGH).minus(reference.velocity()).extreme(),
                1.2);
        trial.within(
                "u rms, worst, %",
                rms.between(LOW, HIGH).percentOff(reference.rms()).extreme(), 25);
        trial.within(
                "total stress off linear above 0.1 of the depth, % of the bed's",
                100 * stress.between(LOW, 0.9).minus(linear).extreme(), 5);
        Curve balance = les.stressAndInertia().scaled(z, u * u);
        trial.report(
                "the same, with the flow's acceleration added",
                100 * balance.between(LOW, 0.9).minus(linear).extreme());
        Curve resolved = les.resolvedStress().scaled(z, u * u);
        trial.atLeast("resolved share of the stress at half depth", resolved.at(0.5) / stress.at(0.5), 0.5);

        String name = reference.sand() > 0 ? "log law" : "DNS";
        Panel velocities = trial.panel("Mean velocity", "z / H", "U / u*")
                .logarithmicX()
                .reference(name, reference.velocity())
                .line("les", velocity);
        Panel intensities = trial.panel("Streamwise intensity", "z / H", "u rms / u*")
                .reference("DNS", reference.rms())
                .line("les", rms);
        trial.panel("Shear stress", "z / H", "stress / u*^2")
                .reference("linear", linear)
                .line("total", stress)
                .line("resolved", resolved);
        if (equals(CENTRAL) && !trial.coarse()) {
            beside(trial, "smagorinsky", statistics(trial, Turbulence.SMAGORINSKY), velocities, intensities);
        }
    }

    private void beside(Trial trial, String name, ChannelStatistics other, Panel velocities, Panel intensities) {
        double z = 1 / reference.depth();
        double u = 1 / reference.frictionVelocity();
        Curve rms = other.rms().scaled(z, u);
        trial.report(
                name + ": bulk velocity over u*, % off", 100 * (other.bulk().mean() * u / reference.bulk() - 1));
        trial.report(
                name + ": u rms, worst, %",
                rms.between(LOW, HIGH).percentOff(reference.rms()).extreme());
        velocities.line(name, other.velocity().scaled(z, u));
        intensities.line(name, rms);
    }

    private ChannelStatistics statistics(Trial trial, Turbulence closure) {
        boolean fine = nz == FINE.nz();
        int layers = trial.pick(nz, 16);
        Setup setup = reference.setup(trial.pick(nx, 32), trial.pick(ny, 24), layers, closure, advection);
        if (fine) {
            Start start = setup.start();
            setup = setup.toBuilder()
                    .start(new Start(start.water(), Flume.NOISE, start.seed()))
                    .build();
        }
        double turnover = reference.depth() / reference.frictionVelocity();
        ChannelStatistics statistics = new ChannelStatistics(setup, layers);
        try (ValidationFlow flow = trial.start(setup)) {
            double settled = (fine ? 25 : 15) * turnover;
            flow.advanceTo(settled);
            flow.watch(settled + 15 * turnover, 0.1 * turnover, () -> statistics.sample(flow));
        }
        return statistics;
    }
}
