/** Points, lines and polygons from GeoJSON and shapefiles. Internal. */
@NullMarked
package org.thalweg.io.shape;

import org.jspecify.annotations.NullMarked;
