package tpb.surrogate.internal;

public final class T {
  public static double d(String n, double v) {
    return Double.parseDouble(System.getProperty(n, "" + v));
  }
}
