/** The benchmarks of {@code thalweg bench}. Internal. */
@NullMarked
package org.thalweg.cases.bench;

import org.jspecify.annotations.NullMarked;
