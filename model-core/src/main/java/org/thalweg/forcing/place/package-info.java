/** Places on the Earth: coordinate systems, maps and outlines. */
@Internal
package org.thalweg.forcing.place;

import org.thalweg.Internal;
