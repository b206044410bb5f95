/** One network from the attributes of basins to a structure's parameters. */
@Internal
package org.thalweg.study.sample.learn;

import org.thalweg.Internal;
