/** The system's netCDF-C library, bound with JNA, as a second back end for NetCDF files. */
@Internal
package org.thalweg.netcdfc;

import org.thalweg.Internal;
