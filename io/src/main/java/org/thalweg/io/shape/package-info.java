/** Points, lines and polygons from GeoPackage, GeoJSON, shapefiles and tables of corners. Internal. */
@NullMarked
package org.thalweg.io.shape;

import org.jspecify.annotations.NullMarked;
