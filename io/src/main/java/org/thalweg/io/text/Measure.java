package org.thalweg.io.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a column of a table may hold, and how its heading shows that. */
public enum Measure {
    TIME(Dimension.TIME, "t|time|elapsed|zeit|temps|tiempo|tempo|tijd|seconds|secs?|minutes|hours?|hrs?|days"),
    DISCHARGE(
            Dimension.DISCHARGE,
            "q|discharge|(?:in|out|stream)?flow|flowrate|abfluss|durchfluss|d[e\u00E9]bit|debiet|caudal|portata|dep"),
    LEVEL(
            Dimension.LENGTH,
            "[hzw]|eta|(?:water)?level|stage|height|elev|elevation|ws[el]|wsel|wl|tide|prediction"
                    + "|wasserstand|pegel|niveau|hauteur|cote|nivel|livello|waterstand|indep"),
    OPENING(Dimension.LENGTH, "a|opening|gap|gate|[o\u00F6]ffnung|ouverture|apertura"),
    SPEED(Dimension.SPEED, "[uv]|speed|velocity|wind"),
    RAIN(
            Dimension.SPEED,
            "rain(?:fall)?|precip(?:itation)?|intensity|niederschlag|regen|pluie|lluvia|pioggia|neerslag"),
    LOAD(Dimension.LOAD, "sediment|bedload|geschiebe"),
    OTHER(Dimension.NONE, "");

    private static final Pattern BRACKETED = Pattern.compile("[(\\[]([^)\\]]+)[)\\]]");
    private static final int LONGEST_UNIT = 4;

    private final Dimension dimension;
    private final Pattern names;

    Measure(Dimension dimension, String names) {
        this.dimension = dimension;
        this.names = Pattern.compile(names);
    }

    public Dimension dimension() {
        return dimension;
    }

    String word() {
        return this == OTHER ? "value" : name().toLowerCase(Locale.ROOT);
    }

    /** Whether a heading has this measure's unit, or no unit and one of its names. */
    boolean heads(String heading) {
        Optional<Dimension> stated = unitIn(heading).flatMap(Dimension::of);
        return stated.isPresent() ? stated.get() == dimension : named(heading);
    }

    boolean named(String heading) {
        return Pattern.compile("\\P{L}+")
                .splitAsStream(
                        heading.replaceAll("(?<=\\p{Ll})(?=\\p{Lu})", " ").toLowerCase(Locale.ROOT))
                .anyMatch(word -> !word.isEmpty() && names.matcher(word).matches());
    }

    /** The unit that a heading names: in brackets if there is one, or else the last. */
    public static Optional<String> unitIn(String heading) {
        Matcher bracketed = BRACKETED.matcher(heading);
        while (bracketed.find()) {
            String inside = bracketed.group(1).strip();
            Optional<String> unit = Dimension.isUnit(inside)
                    ? Optional.of(inside)
                    : unitsIn(inside).stream().findFirst();
            if (unit.isPresent()) {
                return unit;
            }
        }
        // On their own, H and D are a level and a depth, not hours and days.
        List<String> units = unitsIn(heading.replaceFirst("^[hHdD](?![\\p{L}])", ""));
        return units.isEmpty() ? Optional.empty() : Optional.of(units.get(units.size() - 1));
    }

    /** The units among the words of a text, the longest spelling first at each word. */
    static List<String> unitsIn(String text) {
        List<String> words = List.of(text.split("[\\h_.,;:=|#\"()\\[\\]]+"));
        List<String> units = new ArrayList<>();
        for (int n = 0; n < words.size(); n++) {
            for (int end = Math.min(words.size(), n + LONGEST_UNIT); end > n; end--) {
                String spelling = String.join(" ", words.subList(n, end)).strip();
                // "in" is far more often a preposition than an inch, and m_s is not a millisecond.
                spelling = spelling.equalsIgnoreCase("m s") ? "m/s" : spelling;
                if (Dimension.isUnit(spelling) && !spelling.equalsIgnoreCase("in")) {
                    units.add(spelling);
                    n = end - 1;
                    break;
                }
            }
        }
        return units;
    }

    /** Whether a heading seems to name a unit, be it known or not. */
    static boolean seemsToHaveUnit(String heading) {
        return heading.contains("/")
                || BRACKETED
                        .matcher(heading)
                        .results()
                        .anyMatch(found -> !found.group(1).matches("\\d+|-"));
    }
}
