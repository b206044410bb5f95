/**
 * Equations as data: read by {@link org.thalweg.equations.Formula}, held as a {@link
 * org.thalweg.equations.Graph}, differentiated, and put together as the {@link
 * org.thalweg.equations.Program} of a step. The subpackages compile and run programs.
 */
@Internal
package org.thalweg.equations;

import org.thalweg.Internal;
