package org.thalweg.io.casefile;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.thalweg.io.shape.Features;
import org.thalweg.io.terrain.MapRaster;
import org.thalweg.io.terrain.RasterExtent;
import org.thalweg.io.terrain.RasterFile;
import org.thalweg.io.terrain.RasterRequest;
import org.thalweg.io.terrain.SurveyFile;
import org.thalweg.io.terrain.SurveyTiles;

/** A raster or points that a case names: one file, a list of tiles, or their folder. */
record RasterSource(Source source) {
    private List<Value> items() {
        Value file = source.file();
        return file.isList() ? file.list(1, Integer.MAX_VALUE, "a file, or a list of tiles") : List.of(file);
    }

    /** As the case spells it, for messages. */
    String name() {
        List<Value> items = items();
        return items.get(0).text() + (items.size() > 1 ? " and " + (items.size() - 1) + " more" : "");
    }

    boolean holdsShapes() {
        return !source.file().isList()
                && !Files.isDirectory(source.file().path())
                && source.read(path -> Features.heldBy(path, source));
    }

    /** Opens it, and passes on what is doubtful about it. */
    SurveyFile open(RasterRequest request, Findings findings) {
        List<Path> paths = items().stream()
                .map(item -> Files.isDirectory(item.path()) ? item.path() : item.file(path -> path))
                .toList();
        SurveyFile survey = source.file().within(() -> RasterFile.open(SurveyTiles.of(paths), request));
        survey.warnings().forEach(warning -> findings.warn(name() + ": " + warning));
        return survey;
    }

    MapRaster read(SurveyFile survey, RasterExtent wanted) {
        return source.file().within(() -> survey.read(wanted));
    }

    /** Records how it was understood. */
    void report(Findings findings, String reading) {
        findings.reading(source.file().key() + ", " + name() + ": " + reading + ".");
    }
}
