/** A domain cut into sub-basins, which run one after another and give the bits of the whole. */
@Internal
package org.thalweg.gridded.part;

import org.thalweg.Internal;
