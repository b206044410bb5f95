/** GeoTIFF maps. */
@Internal
package org.thalweg.io.geotiff;

import org.thalweg.Internal;
