/** What follows from elevations alone: slopes, flow directions, basins and the places of gauges. */
@Internal
package org.thalweg.gridded.terrain;

import org.thalweg.Internal;
