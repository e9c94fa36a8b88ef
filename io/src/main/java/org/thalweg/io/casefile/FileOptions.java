package org.thalweg.io.casefile;

import java.util.List;

/** The keys that may stand in braces where a key names a file. */
final class FileOptions {
    static final List<String> KEYS = List.of(
            "file",
            "unit",
            "scale",
            "decimal",
            "sheet",
            "column",
            "time_column",
            "time_unit",
            "time_zone",
            "date_order",
            "start",
            "datum",
            "missing",
            "max_gap",
            "crs",
            "nodata",
            "variable",
            "columns",
            "default",
            "layer",
            "where",
            "field",
            "values",
            "value",
            "level_column",
            "level_unit",
            "discharge_column",
            "discharge_unit",
            "coefficient",
            "exponent",
            "zero");

    private FileOptions() {}
}
