/** The scores of many structures in many basins, and how they compare. */
@Internal
package org.thalweg.analysis.sample;

import org.thalweg.Internal;
