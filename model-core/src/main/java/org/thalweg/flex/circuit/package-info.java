/**
 * A flex model at work. Its elements' equations are joined into as few programs as can be, with
 * stages in plain Java between them where a user's class or a reach needs one.
 */
@Internal
package org.thalweg.flex.circuit;

import org.thalweg.Internal;
