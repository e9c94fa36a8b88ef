/** Text as people save it: encodings, numbers with units, and time series. Internal. */
@NullMarked
package org.thalweg.io.text;

import org.jspecify.annotations.NullMarked;
