/** Results as Tablesaw tables and XChart charts. */
@NullMarked
package tpb.view;

import org.jspecify.annotations.NullMarked;
