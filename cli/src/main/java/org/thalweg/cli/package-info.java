/** The {@code thalweg} command. Internal. */
@NullMarked
package org.thalweg.cli;

import org.jspecify.annotations.NullMarked;
