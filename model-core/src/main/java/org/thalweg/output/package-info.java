/** Runs any model to its end and writes its results, all of them or none. */
@Internal
package org.thalweg.output;

import org.thalweg.Internal;
