/** The bundled cases, and what their benchmarks and validation share. Internal. */
@NullMarked
package org.thalweg.cases;

import org.jspecify.annotations.NullMarked;
