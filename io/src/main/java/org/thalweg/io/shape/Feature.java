package org.thalweg.io.shape;

import java.util.Map;
import org.locationtech.jts.geom.Geometry;

/** A shape on the map, and its attributes as text. An attribute that is not set is empty. */
public record Feature(Geometry geometry, Map<String, String> attributes) {
    /** The attribute of this name in any case, or empty. */
    public String attribute(String name) {
        return attributes.entrySet().stream()
                .filter(entry -> entry.getKey().equalsIgnoreCase(name))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse("");
    }
}
