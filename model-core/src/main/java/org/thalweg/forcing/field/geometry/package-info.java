/**
 * Which cells of a NetCDF file feed which of the model's.
 *
 * <p>A {@code Layout} tells which dimension is which. {@code AxisFit} or {@code AreaRemap} turns it
 * into a {@code Footprint}, through which a {@code Part} reads one file.
 */
@Internal
package org.thalweg.forcing.field.geometry;

import org.thalweg.Internal;
