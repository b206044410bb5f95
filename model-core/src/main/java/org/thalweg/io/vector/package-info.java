/** Polygons and lines: GeoJSON and shapefiles. */
@Internal
package org.thalweg.io.vector;

import org.thalweg.Internal;
