package org.thalweg.io.report;

import com.google.gson.JsonObject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.thalweg.io.InputException;
import org.thalweg.io.results.ResultFile;
import org.thalweg.io.results.ResultFiles;
import org.thalweg.io.results.Summary;

/**
 * All that the page shows.
 *
 * @param start the date of second zero, in UTC; empty if the run has none
 * @param summary null until the run has finished
 * @param frames the maps through time, and then the means if there are any
 * @param profile with a level for each frame
 */
record Contents(
        String title,
        String version,
        String caseText,
        String start,
        @Nullable JsonObject summary,
        Plan plan,
        List<MapAnimation.MapFrame> frames,
        boolean averaged,
        List<MapMarker> marks,
        @Nullable Profile profile,
        List<CrossSection> sections,
        @Nullable SeriesCurves gauges,
        @Nullable SedimentSeries sediment,
        @Nullable Eddies eddies,
        List<Spectra> spectra,
        StepLimit limit,
        @Nullable LevelErrors errors) {
    /**
     * What all maps share.
     *
     * @param x the edges of the pixels, in {@code unit}
     * @param cells the run's columns and rows
     * @param records the maps in the results
     */
    record Plan(
            double[] x,
            double[] y,
            String unit,
            double metresPerUnit,
            String crs,
            int[] cells,
            int stride,
            int records,
            PackedImage terrain) {}

    static Contents read(Path folder, MapAnimation animation, @Nullable ObservedLevels observed) {
        // First, so that it never vouches for results that were read before the run had finished.
        JsonObject summary = Summary.read(folder).orElse(null);
        try (ResultFile maps = ResultFile.open(folder.resolve(ResultFiles.MAPS));
                ResultFile means = ifPresent(folder.resolve(ResultFiles.MEAN));
                ResultFile series = ifPresent(folder.resolve(ResultFiles.SERIES))) {
            int records = maps.shape("time")[0];
            if (records == 0) {
                throw new InputException(maps.path(), "holds no map yet. Try again when the run has written one.");
            }
            State last = new State(maps, records - 1);
            State mean = means == null ? null : new State(means, 0, last);
            State typical = mean == null ? last : mean;
            MapSampling sampling = MapSampling.of(maps, last.record());
            LevelErrors errors = observed == null ? null : LevelErrors.of(observed, typical, sampling);

            List<MapAnimation.MapFrame> frames = new ArrayList<>(animation.frames(maps, sampling));
            List<State> states = new ArrayList<>();
            frames.forEach(frame -> states.add(new State(maps, frame.record())));
            if (mean != null) {
                frames.add(new MapAnimation.MapFrame(0, mean.span(), MapAnimation.draw(mean, sampling)));
                states.add(mean);
            }
            List<MapMarker> marks = new ArrayList<>(marks(series, "boundary"));
            SectionLines cuts = new SectionLines(
                    typical,
                    sampling,
                    marks,
                    marks(series, "section"),
                    series == null ? List.of() : StoredDeck.read(series, sampling.unit()));
            marks.addAll(cuts.sections());
            List.of("deck", "gate", "culvert", "probe").forEach(kind -> marks.addAll(marks(series, kind)));
            if (last.hasMovingBed()) {
                marks.addAll(marks(series, "obstacle"));
            }
            boolean dated = maps.attribute("time", "comment").isEmpty();
            return new Contents(
                    maps.global("title"),
                    maps.global("thalweg_version"),
                    maps.global("thalweg_case"),
                    dated ? maps.attribute("time", "units").replace("seconds since ", "") : "",
                    summary,
                    plan(maps, sampling, animation.terrain(last, sampling)),
                    frames,
                    mean != null,
                    marks,
                    cuts.profile(states),
                    cuts.crossSections(folder, last, mean),
                    series == null || series.shape("time")[0] == 0 ? null : SeriesCurves.of(series),
                    series == null ? null : SedimentSeries.of(series, typical, sampling),
                    mean == null ? null : Eddies.of(folder, maps, mean, sampling),
                    series == null || mean == null ? List.of() : Spectra.of(series, mean.span()[0]),
                    StepLimit.of(last, sampling),
                    errors);
        }
    }

    private static Plan plan(ResultFile maps, MapSampling sampling, PackedImage terrain) {
        return new Plan(
                sampling.edges(sampling.x()),
                sampling.edges(sampling.y()),
                maps.attribute("x", "units").replace('_', ' '),
                sampling.unit(),
                maps.attribute("crs", "epsg_code"),
                new int[] {sampling.x().cells(), sampling.y().cells()},
                sampling.stride(),
                maps.shape("time")[0],
                terrain);
    }

    private static List<MapMarker> marks(@Nullable ResultFile series, String kind) {
        return series == null ? List.of() : MapMarker.read(series, kind);
    }

    private static @Nullable ResultFile ifPresent(Path file) {
        return Files.exists(file) ? ResultFile.open(file) : null;
    }
}
