/** {@code thalweg validate}: runs flows, scores them against their references and draws the comparisons. Internal. */
@NullMarked
package org.thalweg.cases.validate;

import org.jspecify.annotations.NullMarked;
