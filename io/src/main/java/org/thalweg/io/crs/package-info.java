/** Coordinate reference systems, as terrain files state them and as results need them. Internal. */
@NullMarked
package org.thalweg.io.crs;

import org.jspecify.annotations.NullMarked;
