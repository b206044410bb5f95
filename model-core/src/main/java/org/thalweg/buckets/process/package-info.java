/** The stores of a basin and what a day does to them. */
@Internal
package org.thalweg.buckets.process;

import org.thalweg.Internal;
