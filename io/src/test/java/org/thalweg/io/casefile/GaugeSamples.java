package org.thalweg.io.casefile;

import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;

/** One hydrograph as each agency and model lays it out. A bar parts the cells, @ is the date and $ the value. */
enum GaugeSamples {
    DATED_PREAMBLE(
            "Station:|Altbach~Gauge zero:~ since:|Height [m]:~ 01.03.1985|311.25~ 01.03.2001|311.1~Unit:|l/s~Values:",
            "@|$",
            "dd.MM.yyyy HH:mm:ss",
            0.001),
    HISTORY_ABOVE_HEADINGS("Moved|Zero~1985-03-01|311.25~2001-03-01|311.1~Date|Q (cfs)", "@|$", "yyyy-MM-dd HH:mm"),
    HEC_DSS("||MILL RACE~Ordinate|Date / Time|FLOW~||RUN 2~Units||CFS~Type||INST-VAL", "%|@|$", "dd MMM yy, HH:mm"),
    HEC_DSS_BY_PARTS(
            "Part A:||RIVER~Part C:||STAGE|FLOW~Units:||FT|CFS~Data Type:||INST-VAL|INST-VAL~Index",
            "%|@|7.5|$",
            "ddMMMyyyy HHmm"),
    HEC_RAS("|Date|Simulation Time|Flow~||(hours)|(cfs)", "%|@|0%:00|$", "ddMMMyyyy HHmm"),
    GRDC(
            "# GRDC-No.: 1000001~# Catchment area (km\u00B2): 42.5~# Altitude (m ASL): 8.0~# Unit of measure: m\u00B3/s"
                    + "~YYYY-MM-DD|hh:mm| Value",
            "@|--:--|$",
            "yyyy-MM-dd",
            1),
    USGS_API("time|value|unit_of_measure|approval_status", "@|$|ft^3/s|Approved", "yyyy-MM-dd HH:mm:ss'+00:00'"),
    USGS_API_WHOLE(
            "x|y|last_modified|monitoring_location_id|parameter_code|statistic_id|time|value|unit_of_measure",
            "-109.5|40.5|2024-02-0% 00:41:24|USGS-01|00060|00011|@|$|ft^3/s",
            "yyyy-MM-dd HH:mm:ss'+00:00'"),
    USGS_RDB("agency_cd|site_no|datetime|12345_00060~5s|15s|20d|14n", "USGS|0100|@|$", "yyyy-MM-dd HH:mm"),
    MEGALITRES("Date|Discharge (ML/d)|Quality", "@|$|10", "dd/MM/yyyy HH:mm", 1 / 86.4),
    MINUTES_SINCE(
            "[forcing]~Quantity = time~Unit = minutes since 2020-05-12 00:00:00~Quantity = dischargebnd~Unit = m3/s",
            "&|$",
            "",
            1);

    static final double CFS = 0.3048 * 0.3048 * 0.3048;
    static final LocalDateTime START = LocalDateTime.of(2020, 5, 13, 0, 0);

    /** As written, a day apart. */
    static final List<String> VALUES = List.of("10.248", "11.339", "12.384", "10.817");

    private final String head;
    private final String row;
    private final String spelling;
    private final double unit;

    GaugeSamples(String head, String row, String spelling, double unit) {
        this.head = head;
        this.row = row;
        this.spelling = spelling;
        this.unit = unit;
    }

    GaugeSamples(String head, String row, String spelling) {
        this(head, row, spelling, 0.3048 * 0.3048 * 0.3048);
    }

    double[] expected() {
        return VALUES.stream()
                .mapToDouble(value -> Double.parseDouble(value) * unit)
                .toArray();
    }

    List<String> head() {
        return List.of(head.split("~"));
    }

    /** {@code respelling} may change the pattern of the dates. */
    List<String> rows(UnaryOperator<String> respelling) {
        List<String> rows = new ArrayList<>();
        for (int n = 0; n < VALUES.size(); n++) {
            rows.add(row.replace(
                            "@",
                            DateTimeFormatter.ofPattern(respelling.apply(spelling), Locale.US)
                                    .format(START.plusDays(n)))
                    .replace("$", VALUES.get(n))
                    .replace("%", Integer.toString(n + 1))
                    .replace("&", Integer.toString(1440 * (n + 1))));
        }
        return rows;
    }
}
