/**
 * What the nodes of a run do together, and the workers' part. Internal.
 *
 * <p>A run is a row of <em>epochs</em>. Within one, the nodes and their shares are fixed. Each begins from the case or
 * from a saved state, so a lost node, a new node and a new balance are all met in the same way.
 */
@NullMarked
package org.thalweg.cluster.node;

import org.jspecify.annotations.NullMarked;
