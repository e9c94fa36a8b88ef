/**
 * {@code report.html}, made from the result files alone. The records here are the page's data, as JSON; the scripts
 * among this package's resources draw them. Internal.
 */
@NullMarked
package org.thalweg.io.report;

import org.jspecify.annotations.NullMarked;
