/** What Thalweg reads and writes. Internal. */
@NullMarked
package org.thalweg.io;

import org.jspecify.annotations.NullMarked;
