/** Generators of the bundled cases' terrain. Internal. */
@NullMarked
package org.thalweg.cases.terrain;

import org.jspecify.annotations.NullMarked;
