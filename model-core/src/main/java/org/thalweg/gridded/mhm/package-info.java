/** mHM's set-ups as they are: its namelists, maps, tables, restart files and result files. */
@Internal
package org.thalweg.gridded.mhm;

import org.thalweg.Internal;
