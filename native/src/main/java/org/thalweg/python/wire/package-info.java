/**
 * Messages between Python and Java: JSON, in which an object with the key {@code $} stands for an
 * array in C's memory, a table or a data set. The other side is {@code thalweg/_wire.py}.
 */
@Internal
package org.thalweg.python.wire;

import org.thalweg.Internal;
