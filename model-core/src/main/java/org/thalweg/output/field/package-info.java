/** Gridded results, written as NetCDF in mHM's layout. */
@Internal
package org.thalweg.output.field;

import org.thalweg.Internal;
