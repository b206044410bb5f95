/** The methods of search, which see only the unit cube and the objective of its points. */
@Internal
package org.thalweg.calibration.search;

import org.thalweg.Internal;
