package tpb.problems;

import java.util.List;

/** The ten BBOB functions of the suite, two from each of COCO's five groups, in COCO's order. */
enum BbobKind {
  SPHERE(1, "sphere"),
  ELLIPSOID(2, "ellipsoid"),
  ATTRACTIVE_SECTOR(6, "attractive sector"),
  ROSENBROCK(8, "Rosenbrock"),
  SHARP_RIDGE(13, "sharp ridge"),
  DIFFERENT_POWERS(14, "different powers"),
  RASTRIGIN(15, "Rastrigin"),
  SCHAFFER(17, "Schaffer"),
  SCHWEFEL(20, "Schwefel"),
  GALLAGHER(21, "Gallagher");

  private static final List<String> GROUPS =
      List.of(
          "1-separable", "2-moderate", "3-ill-conditioned", "4-multi-modal", "5-weakly-structured");

  final int number;
  final String title;

  BbobKind(int number, String title) {
    this.number = number;
    this.title = title;
  }

  String group() {
    return GROUPS.get(List.of(values()).indexOf(this) / 2);
  }
}
