/** Units of measure in the spelling of UDUNITS and CF, and as people write them. */
@Internal
package org.thalweg.io.units;

import org.thalweg.Internal;
