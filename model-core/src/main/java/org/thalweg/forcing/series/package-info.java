/**
 * Series in time at one place, from tables and NetCDF: the way in for every family's weather and
 * observations.
 */
@Internal
package org.thalweg.forcing.series;

import org.thalweg.Internal;
