/**
 * Coordinate systems. Codes, PROJ strings, well-known text, GeoTIFF's keys and CF's attributes all
 * become a {@code Definition}, which a {@code Projection} computes.
 */
@Internal
package org.thalweg.forcing.place.projection;

import org.thalweg.Internal;
