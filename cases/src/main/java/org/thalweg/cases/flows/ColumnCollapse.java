package org.thalweg.cases.flows;

import static org.thalweg.solver.setup.Physics.GRAVITY;

import java.util.List;
import org.thalweg.cases.Curve;
import org.thalweg.cases.Measurements;
import org.thalweg.cases.validate.Trial;
import org.thalweg.cases.validate.Validation;
import org.thalweg.cases.validate.ValidationFlow;
import org.thalweg.solver.setup.Layers;
import org.thalweg.solver.setup.Start;

/** A column of water twice as high as it is wide, let go on a dry floor. Z is in widths, and T = t sqrt(2 g / width). */
final class ColumnCollapse implements Validation {
    private static final String DATA = "column-collapse";
    private static final double INCH = 0.0254;
    private static final double LONGEST_SHIFT = 0.5;

    @Override
    public About about() {
        return new About(DATA, "Collapse of a water column", Cost.QUICK, DATA, """
                The two columns of Martin and Moyce (1952, Phil. Trans. R. Soc. A 244) on a smooth floor, as vertical slices
                with cells of a twentieth of the width. The front is where the depth is a hundredth of the width. How the
                gate moved is not known, so one delay, the same for both and at most 0.5, is fitted. The score is the worst
                measured point. The data of Koshizuka and Oka (1996, Nucl. Sci. Eng. 123) are only shown.""");
    }

    @Override
    public void run(Trial trial) {
        List<String> inches = List.of("1.125", "2.25");
        List<Curve> measured = inches.stream()
                .map(a -> Measurements.read(DATA, "martin_moyce_a" + a + "in.txt", 2)
                        .curve(0, 1))
                .toList();
        List<Curve> fronts = inches.stream()
                .map(a -> front(trial, Double.parseDouble(a) * INCH))
                .toList();
        double delay = Curve.sample(
                        0,
                        LONGEST_SHIFT,
                        51,
                        shift -> -StrictMath.hypot(
                                error(fronts.get(0), measured.get(0), shift).rms(),
                                error(fronts.get(1), measured.get(1), shift).rms()))
                .peak();
        trial.report("the fitted delay in T", delay);
        for (int n = 0; n < inches.size(); n++) {
            String column = "width " + inches.get(n) + " in";
            trial.within(
                    column + ": front position, worst, %",
                    error(fronts.get(n), measured.get(n), delay).extreme(),
                    15);
            trial.panel("Front, " + column, "T", "Z")
                    .measured("Martin, Moyce", measured.get(n))
                    .measured(
                            "Koshizuka, Oka",
                            Measurements.read(DATA, "koshizuka_oka_experiment.txt", 2)
                                    .curve(0, 1))
                    .line("Thalweg", fronts.get(n).mapX(time -> time + delay));
        }
    }

    private static Curve error(Curve front, Curve measured, double delay) {
        return measured.map((time, position) -> 100 * (front.at(time - delay) / position - 1));
    }

    private static Curve front(Trial trial, double width) {
        Slice slice = Slice.of(0, 20 * width, width / 20, Layers.uniform(width / 20));
        double unit = Math.sqrt(width / (2 * GRAVITY));
        Curve.Trace front = new Curve.Trace();
        front.add(0, 1);
        try (ValidationFlow flow = trial.start(slice.over(x -> 0)
                .start(Start.still(slice.raster(x -> x < width ? 2 * width : 0)))
                .build())) {
            flow.watch(9.5 * unit, 0.05 * unit, () -> {
                double[] edges = slice.depth(flow).scaled(1 / width, -1 / width).risings(-0.01);
                front.add(flow.time() / unit, edges.length == 0 ? 20 : edges[edges.length - 1]);
            });
        }
        return front.curve();
    }
}
