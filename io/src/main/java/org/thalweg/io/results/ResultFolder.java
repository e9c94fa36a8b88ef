package org.thalweg.io.results;

import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.thalweg.io.InputException;
import org.thalweg.io.casefile.Case;
import org.thalweg.solver.result.LayerRange;
import org.thalweg.solver.result.Product;
import org.thalweg.solver.result.Readings;
import org.thalweg.solver.setup.Grid;

/**
 * The results of one run. Whenever the process dies, every file that bears a result's name opens, and holds only whole
 * states.
 *
 * <p>One thread at a time calls a folder, and finishes one {@link FieldWriter} before it starts the next. Times are simulated seconds, and rise strictly within the maps
 * and within the series. Every method that writes throws {@link DiskException} if the disk fails.
 */
public final class ResultFolder implements AutoCloseable {
    private static final LayerRange ONE_LAYER = new LayerRange(0, 1);

    private final Path folder;
    private final Case study;
    private final boolean compressed;
    private final FolderLock lock;
    private @Nullable FieldWriter writer;
    private @Nullable FieldFile maps;
    private @Nullable SeriesFile series;
    private int volumes;

    private ResultFolder(Path folder, Case study, boolean compressed, FolderLock lock) {
        this.folder = folder;
        this.study = study;
        this.compressed = compressed;
        this.lock = lock;
    }

    /**
     * Checks that a case's results can go into a folder, and writes nothing.
     *
     * @return what the user should hear about the size of the results
     * @throws InputException if they cannot, or if the folder holds results and {@code overwrite} is false
     */
    public static List<String> check(Path folder, Case study, boolean overwrite) {
        ResultFiles.check(folder, overwrite);
        return Forecast.notices(folder, study, Libnetcdf.present());
    }

    /**
     * Makes the folder, and removes any earlier results from it.
     *
     * @throws InputException as {@link #check} does, or if another run is using the folder
     */
    public static ResultFolder open(Path folder, Case study, boolean overwrite) {
        return open(folder, study, overwrite, Libnetcdf.present());
    }

    static ResultFolder open(Path folder, Case study, boolean overwrite, boolean compressed) {
        ResultFiles.check(folder, overwrite);
        Forecast.notices(folder, study, compressed);
        try {
            FolderLock lock = new FolderLock(folder);
            try {
                ResultFiles.check(folder, overwrite);
                ResultFiles.clear(folder);
            } catch (IOException | InputException fault) {
                lock.close();
                throw fault;
            }
            return new ResultFolder(folder, study, compressed, lock);
        } catch (IOException fault) {
            throw new DiskException(folder, fault);
        }
    }

    /** Starts the next record of {@code maps.nc}, for the blocks of {@link Product#MAPS}. */
    public FieldWriter maps(double time) {
        requireIdle();
        if (maps == null) {
            maps = new FieldFile(folder.resolve(ResultFiles.MAPS), study, Product.MAPS, ONE_LAYER, new ClassicStore());
        }
        maps.dataset().begin(time);
        return track(new FieldWriter(maps, () -> {}, () -> {}));
    }

    /** Starts the next file in {@code volumes/}, for the blocks of {@link Product#VOLUME}. */
    public FieldWriter volume(double time, LayerRange layers) {
        requireIdle();
        Path path = ResultFiles.volume(folder, volumes);
        Path parent = folder.resolve(ResultFiles.VOLUMES);
        try {
            if (!Files.isDirectory(parent)) {
                Files.createDirectory(parent);
            }
        } catch (IOException fault) {
            throw new DiskException(path, fault);
        }
        FieldFile file = layered(path, Product.VOLUME, time, layers);
        return track(new FieldWriter(file, () -> volumes++, file.dataset()::close));
    }

    /** Starts {@code mean.nc}, for the blocks of {@link Product#MEAN}. Its commit replaces any earlier means. */
    public FieldWriter mean(double from, double to, LayerRange layers) {
        requireIdle();
        FieldFile file = layered(folder.resolve(ResultFiles.MEAN), Product.MEAN, to, layers);
        file.cover(from, to);
        return track(new FieldWriter(file, () -> {}, file.dataset()::close));
    }

    private FieldFile layered(Path path, Product product, double time, LayerRange wet) {
        Grid grid = study.setup().grid();
        // A domain without water has no layers, but a dimension needs a length.
        LayerRange layers = grid.layers().depthAveraged() || wet.to() <= wet.from() ? ONE_LAYER : wet;
        int count = layers.to() - layers.from();
        if (!compressed && !Forecast.fitsClassic(grid, count)) {
            throw new DiskException(path, Forecast.tooLarge(grid, count));
        }
        FieldFile file =
                new FieldFile(path, study, product, layers, compressed ? new CompressedStore() : new ClassicStore());
        file.dataset().begin(time);
        return file;
    }

    /** Appends a record to {@code series.nc}. */
    public void series(Readings readings) {
        if (series == null) {
            series = new SeriesFile(folder.resolve(ResultFiles.SERIES), study);
        }
        series.append(readings);
    }

    /** Writes {@code summary.json}, or replaces it. */
    public void summary(Summary summary) {
        Path path = folder.resolve(ResultFiles.SUMMARY);
        try {
            try (FileOutputStream file =
                    new FileOutputStream(ResultFiles.draft(path).toFile())) {
                file.write(summary.toJson(study).getBytes(StandardCharsets.UTF_8));
                file.getFD().sync();
            }
            ResultFiles.publish(path);
        } catch (IOException fault) {
            ResultFiles.discardDraft(path);
            throw new DiskException(path, fault);
        }
    }

    private void requireIdle() {
        if (writer != null && writer.isOpen()) {
            throw new IllegalStateException("The last state was neither committed nor abandoned.");
        }
    }

    private FieldWriter track(FieldWriter started) {
        writer = started;
        return started;
    }

    /** Closes the files. A state that was not committed is left out. */
    @Override
    @SuppressWarnings("try")
    public void close() {
        try (lock;
                SeriesFile readings = series;
                Dataset records = maps == null ? null : maps.dataset()) {
            if (writer != null) {
                writer.close();
            }
        }
    }
}
