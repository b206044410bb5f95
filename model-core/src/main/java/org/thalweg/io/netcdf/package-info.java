/**
 * Local NetCDF files, as raw numbers and attributes.
 *
 * <p>netcdf-java does the work by default. The system's netCDF-C library, where there is one, reads
 * what netcdf-java cannot and writes compressed NetCDF-4.
 */
@Internal
package org.thalweg.io.netcdf;

import org.thalweg.Internal;
