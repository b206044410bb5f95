/** Places on the Earth: coordinate systems, their scale on the ground, and outlines. */
@Internal
package org.thalweg.forcing.place;

import org.thalweg.Internal;
