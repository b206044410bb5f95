/** The scored windows of an MNiShed set-up, and their files. */
@Internal
package org.thalweg.study.score;

import org.thalweg.Internal;
