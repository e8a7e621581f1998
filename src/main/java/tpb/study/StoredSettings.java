package tpb.study;

import tpb.core.Optimizer;
import tpb.optimizers.Optimizers;
import tpb.storage.internal.Fields;

/**
 * The settings that a study remembers.
 *
 * @param standard whether the library has an optimizer of this name with the same settings
 */
record StoredSettings(String optimizer, boolean standard, int budget, long seed) {
  static StoredSettings of(Optimizer optimizer, int budget, long seed) {
    boolean standard =
        Optimizers.names().contains(optimizer.name())
            && Optimizers.named(optimizer.name()).settings().equals(optimizer.settings());
    return new StoredSettings(optimizer.name(), standard, budget, seed);
  }

  static StoredSettings of(Fields record) {
    return new StoredSettings(
        record.text(1),
        record.text(2).equals("standard"),
        record.positive(3),
        Long.parseLong(record.text(4)));
  }

  StoredSettings with(int newBudget, long newSeed) {
    return new StoredSettings(optimizer, standard, newBudget, newSeed);
  }

  Fields record() {
    return Fields.of("plan", optimizer, standard ? "standard" : "custom", budget, seed);
  }

  @Override
  public String toString() {
    return optimizer + " (budget " + budget + ", seed " + seed + ")";
  }
}
