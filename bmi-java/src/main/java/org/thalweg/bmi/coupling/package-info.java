/** A model as couplers see it. The Java and the C interface are both thin layers over this. */
@Internal
package org.thalweg.bmi.coupling;

import org.thalweg.Internal;
