/**
 * mHM's cell on a grid. Its equations are the library's structure {@code mhm}; here they get their
 * parameters from the regionalised fields as the calendar selects them, and their variables' names.
 */
@Internal
package org.thalweg.gridded.cell;

import org.thalweg.Internal;
