/** A calibration against observations, the checks that follow its search, and their tables. */
@Internal
package org.thalweg.calibration.findings;

import org.thalweg.Internal;
