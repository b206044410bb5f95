/** Studies of a large sample: every structure, calibrated and scored in every basin. */
@Internal
package org.thalweg.study.sample;

import org.thalweg.Internal;
