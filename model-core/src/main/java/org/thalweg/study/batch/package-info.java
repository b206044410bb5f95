/** Many runs at once: basins, calibrations or the members of an ensemble. */
@Internal
package org.thalweg.study.batch;

import org.thalweg.Internal;
