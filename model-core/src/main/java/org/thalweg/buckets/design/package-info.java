/** A basin without its weather: its zones, their settings, and those that are parameters. */
@Internal
package org.thalweg.buckets.design;

import org.thalweg.Internal;
