/** Fortran namelists. */
@Internal
package org.thalweg.io.namelist;

import org.thalweg.Internal;
