/**
 * The Java side of {@code libthalweg.so}. The records that the two sides share are declared in
 * {@code native/c/src/bridge.h}.
 */
@Internal
package org.thalweg.bridge;

import org.thalweg.Internal;
