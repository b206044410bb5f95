/** A basin's daily record, and the demand for water that follows from it. */
@Internal
package org.thalweg.buckets.weather;

import org.thalweg.Internal;
