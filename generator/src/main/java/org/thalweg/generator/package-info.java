/**
 * Internal: the annotation processor that turns the solver's kernels, which are formulas on one cell, into loops on the
 * Vector API. It runs while the solver is compiled, and is not shipped.
 */
@NullMarked
package org.thalweg.generator;

import org.jspecify.annotations.NullMarked;
