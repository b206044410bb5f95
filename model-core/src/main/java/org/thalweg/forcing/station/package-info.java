/** Weather that was measured at stations, and its interpolation between them. */
@Internal
package org.thalweg.forcing.station;

import org.thalweg.Internal;
