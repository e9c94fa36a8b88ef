/** The TOML case file: one class for each group of tables. Internal. */
@NullMarked
package org.thalweg.io.casefile;

import org.jspecify.annotations.NullMarked;
