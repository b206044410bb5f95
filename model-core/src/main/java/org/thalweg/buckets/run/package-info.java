/** A basin as a set-up, a model, a simulator and the cell of a grid. */
@Internal
package org.thalweg.buckets.run;

import org.thalweg.Internal;
