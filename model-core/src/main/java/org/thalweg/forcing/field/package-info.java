/**
 * Gridded fields in time, read from NetCDF by their CF metadata.
 *
 * <p>A {@link org.thalweg.forcing.field.FieldSource} is made of one {@code Part} per file. A part
 * knows which dimension is which ({@code Layout}), when its records are ({@code TimeAxis}), which
 * of its cells feed which of the model's ({@code Footprint}) and how its numbers are stored ({@code
 * Packing}).
 */
@Internal
package org.thalweg.forcing.field;

import org.thalweg.Internal;
