/** ESRI ASCII grids. */
@Internal
package org.thalweg.io.asciigrid;

import org.thalweg.Internal;
