package org.thalweg.io.casefile;

import org.jspecify.annotations.Nullable;
import org.thalweg.solver.setup.Point;

/**
 * A doubt about a case that does not stop it, but may well make its answer wrong.
 *
 * @param place in metres, if it has one
 */
public record Warning(String text, @Nullable Point place) {}
