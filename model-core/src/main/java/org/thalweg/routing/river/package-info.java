/**
 * River networks upscaled from flow directions, after mRM (Thober et al. 2019, Geosci. Model Dev.
 * 12, 2501-2521).
 */
@Internal
package org.thalweg.routing.river;

import org.thalweg.Internal;
