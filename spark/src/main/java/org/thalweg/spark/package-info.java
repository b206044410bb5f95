/** The {@code batch} command as an Apache Spark application. */
@Internal
package org.thalweg.spark;

import org.thalweg.Internal;
