/** A small neural network with its derivatives, and the file that holds a trained one. */
@Internal
package org.thalweg.equations.neural;

import org.thalweg.Internal;
