/** Arithmetic that gives the same bits on every processor, JDK and state of the JIT compiler. */
@Internal
package org.thalweg.numerics;

import org.thalweg.Internal;
