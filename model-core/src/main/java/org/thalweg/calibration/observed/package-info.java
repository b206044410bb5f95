/** What was observed, and the runs that give its simulated counterparts. */
@Internal
package org.thalweg.calibration.observed;

import org.thalweg.Internal;
