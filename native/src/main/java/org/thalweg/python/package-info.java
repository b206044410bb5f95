/**
 * What the Python package asks of the core. {@link org.thalweg.python.Calls} lists the calls, and
 * {@code org.thalweg.python.wire} carries them.
 */
@Internal
package org.thalweg.python;

import org.thalweg.Internal;
