/** Reads {@code model: gridded}: any cell on any grid, put together from the other packages. */
@Internal
package org.thalweg.gridded.custom;

import org.thalweg.Internal;
