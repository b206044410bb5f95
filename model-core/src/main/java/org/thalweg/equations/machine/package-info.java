/** Runs programs on lanes, with whichever back end suits the job. Both give the same bits. */
@Internal
package org.thalweg.equations.machine;

import org.thalweg.Internal;
