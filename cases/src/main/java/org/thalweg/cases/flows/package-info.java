/** The flows of {@code thalweg validate}, each in one file and one line of {@code Catalogue}. Internal. */
@NullMarked
package org.thalweg.cases.flows;

import org.jspecify.annotations.NullMarked;
