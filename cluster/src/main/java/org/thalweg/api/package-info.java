/** The Java API: {@link org.thalweg.api.Run} runs a case. No class of Thalweg outside this package is promised. */
@NullMarked
package org.thalweg.api;

import org.jspecify.annotations.NullMarked;
