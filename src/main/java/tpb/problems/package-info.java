/** Ready-made problems: COCO's bbob-biobj suite. */
@NullMarked
package tpb.problems;

import org.jspecify.annotations.NullMarked;
