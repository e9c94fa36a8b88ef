/** Rasters on the map: their file formats, and their resampling on the grid. Internal. */
@NullMarked
package org.thalweg.io.terrain;

import org.jspecify.annotations.NullMarked;
