/** The whole state of any model, to and from bytes or a file. */
package org.thalweg.checkpoint;
