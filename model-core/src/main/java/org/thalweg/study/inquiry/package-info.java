/** What a project's parameters do to its results: gradients and sensitivity analyses. */
@Internal
package org.thalweg.study.inquiry;

import org.thalweg.Internal;
